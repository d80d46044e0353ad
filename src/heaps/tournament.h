/*
 * An 8-ary tournament of keys: the body of every metaheap, and of the top.
 *
 * Its cells are the leaves and then each further round, an eighth as wide. Eight rivals share a
 * node. A leaf never moves, so its owner finds it by index and is never written to. A tournament of
 * one leaf has no node at all, only its winner.
 *
 * The traits that these functions take are those of the tournament's own end.
 */
#ifndef LF_TOURNAMENT_H
#define LF_TOURNAMENT_H

#include "heaps/order.h"
#include "platform/memory.h"
#include "platform/probe.h"
#include "platform/simd.h"

/* A match searches the line of ranks, and then reads one lane of the others. */
typedef struct lf_node {
    alignas(LF_CACHE_LINE) int64_t ranks[LF_ARITY];
    uint64_t ties[LF_ARITY];
    uint64_t whos[LF_ARITY];
    uint64_t ids[]; /* with long keys; and behind those, with a user's order, the sorted lanes */
} lf_node;

typedef struct lf_tournament {
    lf_key winner;
    char *nodes;
    uint32_t width; /* leaves: from lf_tournament_width */
    uint32_t cells; /* in all rounds */
} lf_tournament;

/* The least width that has so many leaves. It is m * 8^k with m <= 8, so all are equally deep. */
size_t lf_tournament_width(size_t leaves);

/* The next four work on an array with a tournament for each of the queue's ends, in one block. */

size_t lf_tournament_bytes(size_t width, lf_traits traits);

/* Starts with every leaf at the floor. */
void lf_tournament_init(lf_tournament ends[LF_ENDS], void *block, size_t width, lf_traits traits);

/* Leaves that do not fit must be at the floor. False, with no change, when memory ran out. */
bool lf_tournament_resize(lf_tournament ends[LF_ENDS], size_t width, lf_traits traits,
                          lf_memory *memory);

void lf_tournament_destroy(lf_tournament ends[LF_ENDS], lf_traits traits, lf_memory *memory);

/* Whether every match has the right winner, and only the first `leaves` have items. */
bool lf_tournament_is_valid(const lf_tournament *tournament, size_t leaves, lf_traits traits);

/* The lane among `lanes`, whose ranks are equal, that wins. They are at least one. */
unsigned lf_node_play_off(const lf_node *node, uint32_t lanes, lf_traits traits);

/* With a user's order: sorts a lane in again after it was written, and gives the best lane. */
unsigned lf_node_sort_in(lf_node *node, unsigned lane, const lf_comparer *comparer);

LF_INLINE size_t lf_node_bytes(lf_traits traits)
{
    size_t lines = (size_t)lf_has(traits, LF_LONG_KEYS) + lf_has(traits, LF_COMPARES);
    return sizeof(lf_node) + lines * LF_CACHE_LINE;
}

LF_INLINE lf_key lf_node_key(const lf_node *node, unsigned lane, lf_traits traits)
{
    uint64_t id = lf_has(traits, LF_LONG_KEYS) ? node->ids[lane] : 0;
    return (lf_key){node->ranks[lane], node->ties[lane], node->whos[lane], id};
}

LF_INLINE void lf_node_put(lf_node *node, unsigned lane, lf_key key, lf_traits traits)
{
    node->ranks[lane] = key.rank;
    node->ties[lane] = key.tie;
    node->whos[lane] = key.who;
    if (lf_has(traits, LF_LONG_KEYS)) {
        node->ids[lane] = key.id;
    }
}

/* The best key in the other lanes. */
LF_INLINE lf_key lf_node_rival(const lf_node *node, unsigned own, lf_traits traits)
{
    lf_leaders best = lf_simd_rivals(node->ranks, own, !lf_has(traits, LF_UNTUNED));
    unsigned lane = LF_LIKELY(lf_is_single(best.lanes))
                        ? lf_lowest_bit(best.lanes)
                        : lf_node_play_off(node, best.lanes & ~(1U << own), traits);
    lf_key rival = lf_node_key(node, lane, traits);
    rival.rank = best.rank;
    return rival;
}

/* Writes a lane, and gives the winner. The rivals meet first, which need not wait for `key`. */
LF_INLINE lf_key lf_node_play(lf_node *node, unsigned lane, lf_key key, lf_traits traits)
{
    lf_trace(LF_EVENT_MATCH, 0);
    if (lf_has(traits, LF_COMPARES)) {
        lf_node_put(node, lane, key, traits);
        return lf_node_key(node, lf_node_sort_in(node, lane, traits.comparer), traits);
    }
    lf_key rival = lf_node_rival(node, lane, traits);
    lf_node_put(node, lane, key, traits);
    return lf_key_best(key, rival, traits);
}

LF_INLINE lf_node *lf_tournament_node(const lf_tournament *tournament, size_t cell,
                                      lf_traits traits)
{
    return (void *)(tournament->nodes + cell / LF_ARITY * lf_node_bytes(traits));
}

/* The rounds lie end to end, so the n-th match of all has its winner in cell `width` + n. */
LF_INLINE size_t lf_tournament_above(const lf_tournament *tournament, size_t cell)
{
    return tournament->width + cell / LF_ARITY;
}

LF_INLINE lf_key lf_tournament_winner(const lf_tournament *tournament, lf_traits traits)
{
    return lf_key_load(&tournament->winner, traits);
}

/* The cell after the last is the winner. */
LF_INLINE lf_key lf_tournament_key(const lf_tournament *tournament, size_t cell, lf_traits traits)
{
    if (cell == tournament->cells) {
        return lf_tournament_winner(tournament, traits);
    }
    return lf_node_key(lf_tournament_node(tournament, cell, traits), cell % LF_ARITY, traits);
}

/* A replay may stop at a result that stands. After the winner has left, none does. */
typedef enum lf_replay { LF_UNTIL_SETTLED, LF_EVERY_ROUND } lf_replay;

/* Sets a leaf and replays its matches, which overlap in time. True unless the winner stands. */
LF_INLINE bool lf_tournament_replay(lf_tournament *tournament, size_t leaf, lf_key key,
                                    lf_replay extent, lf_traits traits)
{
    const lf_tournament shape = {
        .nodes = tournament->nodes, .width = tournament->width, .cells = tournament->cells};
    for (size_t cell = leaf; cell < shape.cells; cell = lf_tournament_above(&shape, cell)) {
        lf_node *node = lf_tournament_node(&shape, cell, traits);
        unsigned lane = cell % LF_ARITY;
        if (extent == LF_UNTIL_SETTLED &&
            lf_key_equal(lf_node_key(node, lane, traits), key, traits)) {
            return false;
        }
        key = lf_node_play(node, lane, key, traits);
    }
    bool stands = extent == LF_UNTIL_SETTLED &&
                  lf_key_equal(lf_tournament_winner(tournament, traits), key, traits);
    lf_key_store(&tournament->winner, key, traits);
    return !stands;
}

/* A leaf that rises meets no rival: it goes up for as long as it beats the winner that stands. */
LF_INLINE bool lf_tournament_raise(lf_tournament *tournament, size_t leaf, lf_key key,
                                   lf_traits traits)
{
    for (size_t cell = leaf; cell < tournament->cells;) {
        lf_trace(LF_EVENT_MATCH, 0);
        lf_node_put(lf_tournament_node(tournament, cell, traits), cell % LF_ARITY, key, traits);
        cell = lf_tournament_above(tournament, cell);
        if (!lf_key_beats(key, lf_tournament_key(tournament, cell, traits), traits)) {
            return false;
        }
    }
    lf_key_store(&tournament->winner, key, traits);
    return true;
}

/* Sets a leaf with as little work as that needs. True if the winner changed. */
LF_INLINE bool lf_tournament_set(lf_tournament *tournament, size_t leaf, lf_key key,
                                 lf_traits traits)
{
    LF_ASSERT(leaf < tournament->width);
    if (!lf_has(traits, LF_COMPARES) &&
        lf_key_beats(key, lf_tournament_key(tournament, leaf, traits), traits)) {
        return lf_tournament_raise(tournament, leaf, key, traits);
    }
    return lf_tournament_replay(tournament, leaf, key, LF_UNTIL_SETTLED, traits);
}

#endif
