#include "heaps/tournament.h"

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

static void put(lf_tournament *tournament, size_t cell, lf_key key, lf_traits traits)
{
    lf_node_put(lf_tournament_node(tournament, cell, traits), cell % LF_ARITY, key, traits);
}

void lf_tournament_init(lf_tournament ends[LF_ENDS], void *block, size_t width, lf_traits traits)
{
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        char *nodes = width > 1 ? (char *)block + end * end_bytes(width, traits) : NULL;
        ends[end] =
            (lf_tournament){LF_KEY_FLOOR, nodes, (uint32_t)width, (uint32_t)count_cells(width)};
        for (size_t cell = 0; cell < lf_round_up(ends[end].cells, LF_ARITY); cell++) {
            put(&ends[end], cell, LF_KEY_FLOOR, traits);
        }
    }
}

void lf_tournament_destroy(lf_tournament ends[LF_ENDS], lf_traits traits, lf_memory *memory)
{
    lf_memory_release(memory, ends->nodes, lf_tournament_bytes(ends->width, traits));
}

static lf_key match_winner(const lf_tournament *tournament, size_t first, lf_traits traits)
{
    const lf_node *node = lf_tournament_node(tournament, first, traits);
    return lf_key_best(lf_node_key(node, 0, traits), lf_node_rival(node, 0, traits), traits);
}

static void copy_end(lf_tournament *to, const lf_tournament *from, lf_traits traits)
{
    for (size_t leaf = 0; to->cells != 0 && leaf < lf_min(to->width, from->width); leaf++) {
        put(to, leaf, lf_tournament_key(from, leaf, traits), traits);
    }
    for (size_t first = 0; lf_tournament_above(to, first) < to->cells; first += LF_ARITY) {
        put(to, lf_tournament_above(to, first), match_winner(to, first, traits), traits);
    }
    /* The nodes above know the old winner, so it keeps its path whatever a user's order says now.
     */
    to->winner = from->winner;
    size_t cell = 0;
    while (!lf_key_equal(lf_tournament_key(from, cell, traits), from->winner, traits)) {
        cell++;
    }
    for (; cell < to->cells; cell = lf_tournament_above(to, cell)) {
        put(to, cell, from->winner, traits);
    }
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
        copy_end(&ends[end], &old[end], lf_traits_at(traits, end));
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

/* In the top, a stale bound can tie with the bound of the stripe to which its item has moved. */
static bool match_is_valid(const lf_tournament *tournament, size_t first, lf_traits traits)
{
    const lf_node *node = lf_tournament_node(tournament, first, traits);
    lf_key above = lf_tournament_key(tournament, lf_tournament_above(tournament, first), traits);
    bool has_played = false;
    for (unsigned lane = 0; lane < LF_ARITY; lane++) {
        has_played |= lf_key_equal(lf_node_key(node, lane, traits), above, traits);
    }
    return has_played && !lf_key_beats(match_winner(tournament, first, traits), above, traits);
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
