#include "heaps/tournament.h"

#include <string.h>

static size_t count_cells(size_t width)
{
    size_t cells = 0;
    for (; width > 1; width /= LF_ARITY) {
        /* A final of two is padded with two cells at the floor. */
        cells += lf_max(width, LF_ARITY);
    }
    return cells;
}

size_t lf_tournament_bytes(size_t width, lf_traits traits)
{
    size_t one_end = lf_tournament_end_bytes(count_cells(width), traits);
    return traits & LF_BOTH_ENDS ? one_end + LF_CACHE_LINE + one_end : one_end;
}

void lf_tournament_init(lf_tournament *tournament, void *block, size_t width, lf_traits traits)
{
    memset(block, 0, lf_tournament_bytes(width, traits));
    *tournament =
        (lf_tournament){LF_KEY_FLOOR, block, (uint32_t)width, (uint32_t)count_cells(width)};
    if (traits & LF_BOTH_ENDS) {
        lf_tournament *worst = lf_tournament_at(tournament, LF_WORST, traits);
        *worst = *tournament;
        worst->cells = (void *)((char *)worst + LF_CACHE_LINE);
    }
}

static lf_key match_winner(const lf_tournament *tournament, size_t cell, lf_traits traits)
{
    return lf_key_best(lf_tournament_key(tournament, cell, traits),
                       lf_tournament_rival(tournament, cell * sizeof(lf_cell), traits),
                       traits & LF_SECONDS);
}

static void put(lf_tournament *tournament, size_t cell, lf_key key, lf_traits traits)
{
    lf_tournament_store(tournament, cell * sizeof(lf_cell), key, traits);
}

static void copy_end(lf_tournament *to, const lf_tournament *from, lf_traits traits)
{
    for (size_t leaf = 0; leaf < lf_min(to->width, from->width); leaf++) {
        put(to, leaf, lf_tournament_key(from, leaf, traits), traits);
    }
    for (size_t cell = 0; cell < lf_tournament_final(to); cell += LF_ARITY) {
        put(to, lf_tournament_above(to, cell), match_winner(to, cell, traits), traits);
    }
    to->winner = from->winner;
}

void lf_tournament_move(lf_tournament *tournament, void *block, size_t width, lf_traits traits)
{
    lf_tournament old = *tournament;
    lf_tournament_init(tournament, block, width, traits);
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        copy_end(lf_tournament_at(tournament, end, traits), lf_tournament_at(&old, end, traits),
                 traits);
    }
}

typedef struct harvest {
    const lf_tournament *tournament;
    uint64_t slack_limit;
    uint64_t *ids;
    size_t count;
    size_t room;
} harvest;

static void collect_match(harvest *found, size_t first)
{
    size_t width = found->tournament->width;
    for (size_t index = first; index < first + LF_ARITY && found->count < found->room; index++) {
        lf_cell cell = found->tournament->cells[index];
        if (cell.rank < found->slack_limit || (cell.rank | cell.tie) == 0) {
            continue;
        }
        if (index < width) {
            found->ids[found->count++] = lf_cell_id(cell);
        } else {
            collect_match(found, (index - width) * LF_ARITY);
        }
    }
}

size_t lf_tournament_collect(const lf_tournament *tournament, uint64_t slack_limit, uint64_t *ids,
                             size_t room)
{
    harvest found = {
        .tournament = tournament, .slack_limit = slack_limit, .ids = ids, .room = room};
    collect_match(&found, lf_tournament_final(tournament));
    return found.count;
}

bool lf_tournament_is_valid(const lf_tournament *tournament, lf_traits traits)
{
    for (size_t cell = 0; cell < lf_tournament_final(tournament); cell += LF_ARITY) {
        if (!lf_key_equal(
                lf_tournament_key(tournament, lf_tournament_above(tournament, cell), traits),
                match_winner(tournament, cell, traits))) {
            return false;
        }
    }
    return lf_key_equal(tournament->winner,
                        match_winner(tournament, lf_tournament_final(tournament), traits));
}
