#include "heaps/tournament.h"

#include "heaps/sorted.h"

#include <string.h>

size_t lf_tournament_width(size_t leaves)
{
    if (leaves <= 1) {
        return 1;
    }
    unsigned digits = lf_highest_bit(leaves - 1) / LF_ARITY_BITS;
    return lf_round_up(leaves, (size_t)1 << LF_ARITY_BITS * lf_max(digits, 1));
}

static size_t count_cells(size_t width)
{
    size_t cells = 0;
    for (; width > 1; width /= LF_ARITY) {
        cells += width;
    }
    return cells;
}

/* The final may have fewer than eight cells. Its other lanes stay at the floor. */
static size_t end_bytes(size_t width, lf_traits traits)
{
    return lf_round_up(count_cells(width), LF_ARITY) / LF_ARITY * lf_node_bytes(traits);
}

size_t lf_tournament_bytes(size_t width, lf_traits traits)
{
    return lf_traits_ends(traits) * end_bytes(width, traits);
}

static lf_columns columns_of(const lf_node *node)
{
    return (lf_columns){node->ranks, node->ties, node->whos, node->ids};
}

static uint8_t *sorted_lanes(lf_node *node)
{
    return (uint8_t *)&node->ids[LF_ARITY];
}

/* Lane 0 counts as the best, so it may be given a key with no match. */
static void clear(lf_node *node, lf_traits traits)
{
    for (unsigned lane = 0; lane < LF_ARITY; lane++) {
        lf_node_put(node, lane, LF_KEY_FLOOR, traits);
        if (lf_has(traits, LF_COMPARES)) {
            sorted_lanes(node)[LF_ARITY - 1 - lane] = (uint8_t)lane;
        }
    }
}

void lf_tournament_init(lf_tournament ends[LF_ENDS], void *block, size_t width, lf_traits traits)
{
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        char *nodes = width > 1 ? (char *)block + end * end_bytes(width, traits) : NULL;
        ends[end] =
            (lf_tournament){LF_KEY_FLOOR, nodes, (uint32_t)width, (uint32_t)count_cells(width)};
        for (size_t first = 0; first < ends[end].cells; first += LF_ARITY) {
            clear(lf_tournament_node(&ends[end], first, traits), traits);
        }
    }
}

void lf_tournament_destroy(lf_tournament ends[LF_ENDS], lf_traits traits, lf_memory *memory)
{
    lf_memory_release(memory, ends->nodes, lf_tournament_bytes(ends->width, traits));
}

/* Leaves never move, so every match stands. A further round has the old winner in it alone. */
static void copy_end(lf_tournament *to, const lf_tournament *from, lf_traits traits)
{
    size_t old_first = 0;
    size_t old_width = from->width;
    for (size_t first = 0, width = to->width; width > 1; first += width, width /= LF_ARITY) {
        lf_node *round = lf_tournament_node(to, first, traits);
        if (old_width > 1) {
            size_t nodes = lf_round_up(lf_min(width, old_width), LF_ARITY) / LF_ARITY;
            memcpy(round, lf_tournament_node(from, old_first, traits),
                   nodes * lf_node_bytes(traits));
        } else {
            lf_node_put(round, 0, from->winner, traits);
        }
        old_first += old_width;
        old_width /= LF_ARITY;
    }
    to->winner = from->winner;
}

bool lf_tournament_resize(lf_tournament ends[LF_ENDS], size_t width, lf_traits traits,
                          lf_memory *memory)
{
    if (width == ends->width) {
        return true;
    }
    void *block = width > 1 ? lf_memory_allocate(memory, lf_tournament_bytes(width, traits)) : NULL;
    if (width > 1 && block == NULL) {
        return false;
    }
    lf_tournament old[LF_ENDS] = {ends[LF_BEST], ends[lf_traits_ends(traits) - 1]};
    lf_tournament_init(ends, block, width, traits);
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        copy_end(&ends[end], &old[end], traits);
    }
    lf_tournament_destroy(old, traits, memory);
    return true;
}

unsigned lf_node_play_off(const lf_node *node, uint32_t lanes, lf_traits traits)
{
    unsigned winner = lf_lowest_tie(node->ties, lanes);
    /* The highest tie is an empty lane's, but an item may have it too. */
    if (!lf_has(traits, LF_LONG_KEYS) && node->ties[winner] != LF_KEY_FLOOR.tie) {
        return winner;
    }
    for (lanes ^= 1U << winner; lanes != 0; lanes &= lanes - 1) {
        unsigned lane = lf_lowest_bit(lanes);
        if (lf_key_beats(lf_node_key(node, lane, traits), lf_node_key(node, winner, traits),
                         traits)) {
            winner = lane;
        }
    }
    return winner;
}

unsigned lf_node_sort_in(lf_node *node, unsigned lane, const lf_comparer *comparer)
{
    lf_columns keys = columns_of(node);
    lf_sorted_erase(sorted_lanes(node), LF_ARITY, lane);
    lf_sorted_insert(sorted_lanes(node), LF_ARITY - 1, lane, &keys, comparer);
    return sorted_lanes(node)[LF_ARITY - 1];
}

/* In the top, a stale bound can tie with the bound of the stripe to which its item has moved. */
static bool match_is_valid(const lf_tournament *tournament, size_t first, lf_traits traits)
{
    lf_node *node = lf_tournament_node(tournament, first, traits);
    lf_columns keys = columns_of(node);
    if (lf_has(traits, LF_COMPARES) &&
        !lf_sorted_is_valid(sorted_lanes(node), (1U << LF_ARITY) - 1, &keys, traits.comparer)) {
        return false;
    }
    lf_key above = lf_tournament_key(tournament, lf_tournament_above(tournament, first), traits);
    bool has_played = false;
    for (unsigned lane = 0; lane < LF_ARITY; lane++) {
        if (lf_key_beats(lf_node_key(node, lane, traits), above, traits)) {
            return false;
        }
        has_played |= lf_key_equal(lf_node_key(node, lane, traits), above, traits);
    }
    return has_played;
}

bool lf_tournament_is_valid(const lf_tournament *tournament, size_t leaves, lf_traits traits)
{
    for (size_t leaf = leaves; leaf < tournament->width; leaf++) {
        if (!lf_key_equal(lf_tournament_key(tournament, leaf, traits), LF_KEY_FLOOR, traits)) {
            return false;
        }
    }
    for (size_t first = 0; first < tournament->cells; first += LF_ARITY) {
        if (!match_is_valid(tournament, first, traits)) {
            return false;
        }
    }
    return true;
}
