/*
 * A 4-ary tournament of keys: the body of every metaheap, and of the top.
 *
 * The leaves come first in `cells`, then each further round, a quarter as wide. Four rivals share
 * a cache line. A leaf never moves, so its owner finds it by index and is never written to.
 *
 * Where the queue has them, the cells' seconds follow in the same block, and after those a second
 * tournament for the worst end.
 */
#ifndef LF_TOURNAMENT_H
#define LF_TOURNAMENT_H

#include "heaps/traits.h"
#include "platform/probe.h"

enum { LF_ARITY_BITS = 2, LF_ARITY = 1 << LF_ARITY_BITS };

typedef struct lf_tournament {
    lf_key winner;
    lf_cell *cells;
    uint32_t width; /* leaves: a power of two, at least LF_ARITY */
    uint32_t size;  /* cells in all rounds */
} lf_tournament;

/* The size of the block for `width` leaves. */
size_t lf_tournament_bytes(size_t width, lf_traits traits);

/* Starts with every leaf at the floor. */
void lf_tournament_init(lf_tournament *tournament, void *block, size_t width, lf_traits traits);

/* Moves to a new block. Leaves that do not fit must be at the floor. */
void lf_tournament_move(lf_tournament *tournament, void *block, size_t width, lf_traits traits);

/* Lists the ids of up to `room` leaves with a rank of `slack_limit` or more, and returns their
 * number.
 */
size_t lf_tournament_collect(const lf_tournament *tournament, uint64_t slack_limit, uint64_t *ids,
                             size_t room);

/* Whether every match of this one end has the right winner. */
bool lf_tournament_is_valid(const lf_tournament *tournament, lf_traits traits);

/* The size of one end's cells and seconds. */
LF_INLINE size_t lf_tournament_end_bytes(size_t size, lf_traits traits)
{
    size_t each = sizeof(lf_cell) + (traits & LF_SECONDS ? sizeof(uint64_t) : 0);
    return lf_round_up(size * each, LF_CACHE_LINE);
}

/* Gives the tournament of `end`, from that of the best. */
LF_INLINE lf_tournament *lf_tournament_at(lf_tournament *best, lf_end end, lf_traits traits)
{
    if (end == LF_BEST) {
        return best;
    }
    return (void *)((char *)best->cells + lf_tournament_end_bytes(best->size, traits));
}

/* The replay counts in bytes from the first cell, which spares it a shift for each rival. */

LF_INLINE lf_cell *lf_tournament_cell(const lf_tournament *tournament, size_t offset)
{
    return (void *)((char *)tournament->cells + offset);
}

LF_INLINE uint64_t *lf_tournament_second(const lf_tournament *tournament, size_t offset)
{
    return (void *)((char *)(tournament->cells + tournament->size) + offset / 2);
}

LF_INLINE lf_key lf_tournament_load(const lf_tournament *tournament, size_t offset,
                                    lf_traits traits)
{
    uint64_t second = traits & LF_SECONDS ? *lf_tournament_second(tournament, offset) : 0;
    return lf_key_join(*lf_tournament_cell(tournament, offset), second);
}

LF_INLINE void lf_tournament_store(lf_tournament *tournament, size_t offset, lf_key key,
                                   lf_traits traits)
{
    *lf_tournament_cell(tournament, offset) = lf_key_cell(key);
    if (traits & LF_SECONDS) {
        *lf_tournament_second(tournament, offset) = key.second;
    }
}

LF_INLINE lf_key lf_tournament_key(const lf_tournament *tournament, size_t cell, lf_traits traits)
{
    return lf_tournament_load(tournament, cell * sizeof(lf_cell), traits);
}

/* The rounds lie end to end, so the n-th match of all has its winner in cell `width` + n. */
LF_INLINE size_t lf_tournament_above(const lf_tournament *tournament, size_t cell)
{
    return tournament->width + cell / LF_ARITY;
}

/* The first cell of the last match. */
LF_INLINE size_t lf_tournament_final(const lf_tournament *tournament)
{
    return tournament->size - LF_ARITY;
}

/* The best of a cell's three rivals. Each round starts at a multiple of four. */
LF_INLINE lf_key lf_tournament_rival(const lf_tournament *tournament, size_t offset,
                                     lf_traits traits)
{
    lf_key key = lf_tournament_load(tournament, offset ^ sizeof(lf_cell), traits);
    for (size_t rival = 2; rival < LF_ARITY; rival++) {
        key = lf_key_best(key,
                          lf_tournament_load(tournament, offset ^ rival * sizeof(lf_cell), traits),
                          traits & LF_SECONDS);
    }
    return key;
}

LF_INLINE lf_key lf_tournament_winner(const lf_tournament *tournament, lf_traits traits)
{
    return lf_key_load(&tournament->winner, traits);
}

/* A leaf that rises meets no rival: it goes up for as long as it beats the winner that stands. */
LF_INLINE bool lf_tournament_raise(lf_tournament *tournament, size_t leaf, lf_key key,
                                   lf_traits traits)
{
    size_t final = lf_tournament_final(tournament);
    for (size_t cell = leaf;; cell = lf_tournament_above(tournament, cell)) {
        if (!lf_key_beats(key, lf_tournament_key(tournament, cell, traits))) {
            return false;
        }
        lf_trace(LF_EVENT_MATCH, 0);
        lf_tournament_store(tournament, cell * sizeof(lf_cell), key, traits);
        if (cell >= final) {
            break;
        }
    }
    bool wins = lf_key_beats(key, lf_tournament_winner(tournament, traits));
    if (wins) {
        lf_key_store(&tournament->winner, key, traits);
    }
    return wins;
}

/* A replay may stop at a result that stands. After the winner has left, none does. */
typedef enum lf_replay { LF_UNTIL_SETTLED, LF_EVERY_ROUND } lf_replay;

/* Sets a leaf and replays its matches. True if the winner changed. */
LF_INLINE bool lf_tournament_set(lf_tournament *tournament, size_t leaf, lf_key key,
                                 lf_replay extent, lf_traits traits)
{
    if (extent == LF_UNTIL_SETTLED &&
        lf_key_beats(key, lf_tournament_key(tournament, leaf, traits))) {
        return lf_tournament_raise(tournament, leaf, key, traits);
    }
    size_t final = lf_tournament_final(tournament);
    for (size_t cell = leaf;; cell = lf_tournament_above(tournament, cell)) {
        size_t offset = cell * sizeof(lf_cell);
        if (extent == LF_UNTIL_SETTLED &&
            lf_key_equal(lf_tournament_load(tournament, offset, traits), key)) {
            return false;
        }
        lf_trace(LF_EVENT_MATCH, 0);
        /* The rivals meet first: that does not wait for the round below. */
        lf_key rival = lf_tournament_rival(tournament, offset, traits);
        lf_tournament_store(tournament, offset, key, traits);
        key = lf_key_best(key, rival, traits & LF_SECONDS);
        if (cell >= final) {
            break;
        }
    }
    bool changed = !lf_key_equal(lf_tournament_winner(tournament, traits), key);
    lf_key_store(&tournament->winner, key, traits);
    return changed;
}

#endif
