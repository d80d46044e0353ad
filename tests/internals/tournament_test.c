/* A tournament's winner is the best of its leaves, at every width and for every kind of key. */
#include "twin.h"

#include "heaps/tournament.h"

enum { WIDEST = 3 * LF_ARITY * LF_ARITY, STEPS = 600, FEW = 3 };

/* No node; one; a final of two; a full final; three rounds. */
static const size_t WIDTHS[] = {1, LF_ARITY, 16, 64, WIDEST};

enum { SECOND_KEYS = LF_SECONDS | LF_LONG_KEYS, COMPARED = LF_COMPARES | LF_LONG_KEYS };

/* A tournament beside a plain array of its leaves. */
struct contest {
    lf_tournament ends[LF_ENDS];
    lf_key leaves[WIDEST];
    lf_comparer comparers[LF_ENDS];
    lf_traits traits;
    struct generator generator;
    struct counting_allocator allocator;
    lf_memory memory;
};

/* Not the order of the ties themselves, and some that differ are equal in it. */
static int compare_halves(void *context, uint64_t a, uint64_t b)
{
    (void)context;
    return (a / 2 < b / 2) - (a / 2 > b / 2);
}

static int compare_at_random(void *generator, uint64_t a, uint64_t b)
{
    (void)a;
    (void)b;
    return (int)generator_below(generator, 3) - 1;
}

static void contest_resize(struct contest *contest, size_t width)
{
    cr_assert(lf_tournament_resize(contest->ends, width, contest->traits, &contest->memory));
}

static void contest_open(struct contest *contest, unsigned bits, size_t width)
{
    *contest = (struct contest){
        .comparers = {{compare_halves, &contest->generator, 0, true}},
        .traits = {bits | (lf_is_tuned() ? 0 : LF_UNTUNED), contest->comparers},
        .generator = {width},
    };
    for (size_t leaf = 0; leaf < WIDEST; leaf++) {
        contest->leaves[leaf] = LF_KEY_FLOOR;
    }
    counting_allocator_init(&contest->allocator);
    lf_memory_init(&contest->memory, &contest->allocator.interface);
    lf_tournament_init(contest->ends, NULL, 1, contest->traits);
    contest_resize(contest, width);
}

static void contest_close(struct contest *contest)
{
    lf_tournament_destroy(contest->ends, contest->traits, &contest->memory);
    cr_assert_eq(contest->allocator.bytes, 0);
}

/* Ranks and ties are often equal, and an item may have the floor's rank, tie and id. */
static lf_key draw_key(struct contest *contest, size_t leaf)
{
    struct generator *generator = &contest->generator;
    const int64_t ranks[] = {LF_RANK_FLOOR, LF_RANK_FLOOR, 0, (int64_t)generator_next(generator),
                             INT64_MAX};
    /* So that there are stretches in which no item is above the floor's rank. */
    int64_t rank = ranks[generator_below(generator, 1 + leaf % (sizeof ranks / sizeof *ranks))];
    uint64_t few = generator_below(generator, FEW);
    uint64_t tie = lf_has(contest->traits, LF_LONG_KEYS) ? ~few : ~(few * WIDEST + leaf);
    return generator_below(generator, 4) ? (lf_key){rank, tie, leaf + 1, ~leaf} : LF_KEY_FLOOR;
}

static bool is_better(const struct contest *contest, lf_key a, lf_key b)
{
    if (a.who == 0 || b.who == 0 || a.rank != b.rank) {
        return a.who != 0 && (b.who == 0 || a.rank > b.rank);
    }
    int order = lf_has(contest->traits, LF_COMPARES) ? compare_halves(NULL, a.tie, b.tie)
                                                     : (a.tie > b.tie) - (a.tie < b.tie);
    return order != 0 ? order < 0 : a.id < b.id;
}

static lf_key best_leaf(const struct contest *contest)
{
    lf_key best = LF_KEY_FLOOR;
    for (size_t leaf = 0; leaf < contest->ends->width; leaf++) {
        best = is_better(contest, contest->leaves[leaf], best) ? contest->leaves[leaf] : best;
    }
    return best;
}

static bool is_winner(const struct contest *contest, lf_key key)
{
    return lf_key_equal(contest->ends->winner, key, contest->traits);
}

static void check_winner(const struct contest *contest)
{
    const lf_tournament *tournament = contest->ends;
    if (!is_winner(contest, best_leaf(contest)) ||
        !lf_tournament_is_valid(tournament, tournament->width, contest->traits)) {
        cr_assert_fail("traits %u, width %u", contest->traits.bits, tournament->width);
    }
}

static void set(struct contest *contest, size_t leaf, lf_key key)
{
    lf_key before = contest->ends->winner;
    contest->leaves[leaf] = key;
    if (lf_tournament_set(contest->ends, leaf, key, contest->traits) ==
        is_winner(contest, before)) {
        cr_assert_fail("traits %u: a change of winner is misreported", contest->traits.bits);
    }
}

/* Replaces the winner, as a pop does, or sets any leaf. */
static void step(struct contest *contest)
{
    size_t who = contest->ends->winner.who;
    if (who != 0 && generator_below(&contest->generator, 2)) {
        contest->leaves[who - 1] = draw_key(contest, who - 1);
        lf_tournament_replay(contest->ends, who - 1, contest->leaves[who - 1], LF_EVERY_ROUND,
                             contest->traits);
    } else {
        size_t leaf = generator_below(&contest->generator, contest->ends->width);
        set(contest, leaf, draw_key(contest, leaf));
    }
}

static void play(struct contest *contest, unsigned steps)
{
    for (; steps > 0; steps--) {
        step(contest);
        check_winner(contest);
    }
}

Test(tournament, the_best_leaf_wins)
{
    const unsigned kinds[] = {0, LF_UNTUNED, SECOND_KEYS, SECOND_KEYS | LF_UNTUNED, COMPARED};
    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++) {
        for (size_t i = 0; i < sizeof WIDTHS / sizeof *WIDTHS; i++) {
            struct contest contest;
            contest_open(&contest, kinds[kind], WIDTHS[i]);
            play(&contest, STEPS);
            contest_close(&contest);
        }
    }
}

Test(tournament, a_width_is_the_least_with_all_leaves_equally_deep)
{
    cr_assert_eq(lf_tournament_width(1), 1);
    size_t width = LF_ARITY;
    size_t unit = LF_ARITY;
    for (size_t leaves = 2; leaves < 40000; leaves++) {
        if (leaves > width) {
            unit = width == unit * LF_ARITY ? width : unit;
            width += unit;
        }
        if (lf_tournament_width(leaves) != width) {
            cr_assert_fail("%zu leaves", leaves);
        }
    }
}

static void empty_and_resize(struct contest *contest, size_t width)
{
    for (size_t leaf = width; leaf < contest->ends->width; leaf++) {
        set(contest, leaf, LF_KEY_FLOOR);
    }
    contest_resize(contest, width);
}

Test(tournament, a_resize_keeps_the_leaves_and_a_failed_one_changes_nothing)
{
    enum { COUNT = sizeof WIDTHS / sizeof *WIDTHS };
    for (size_t pair = 0; pair < (size_t)COUNT * COUNT; pair++) {
        struct contest contest;
        contest_open(&contest, pair % 2 ? SECOND_KEYS : 0, WIDTHS[pair / COUNT]);
        play(&contest, STEPS / 10);
        counting_allocator_fail_after(&contest.allocator, 0);
        cr_assert(!lf_tournament_resize(contest.ends, lf_tournament_width(WIDEST + 1),
                                        contest.traits, &contest.memory));
        check_winner(&contest);
        counting_allocator_recover(&contest.allocator);
        empty_and_resize(&contest, WIDTHS[pair % COUNT]);
        check_winner(&contest);
        play(&contest, STEPS / 10);
        contest_close(&contest);
    }
}

/* A pop follows the winner down, and a value that has left may have been freed. */
Test(tournament, with_an_inconsistent_order_holds_only_keys_of_its_leaves)
{
    struct contest contest;
    contest_open(&contest, COMPARED, WIDEST);
    contest.comparers[LF_BEST].compare = compare_at_random;
    for (unsigned i = 0; i < STEPS; i++) {
        step(&contest);
        if (i % 16 == 0) {
            empty_and_resize(&contest, WIDTHS[generator_below(&contest.generator, 5)]);
        }
        for (size_t cell = 0; cell <= contest.ends->cells; cell++) {
            lf_key key = lf_tournament_key(contest.ends, cell, contest.traits);
            if (key.who != 0 && !lf_key_equal(key, contest.leaves[key.who - 1], contest.traits)) {
                cr_assert_fail("step %u: cell %zu holds a key that has left", i, cell);
            }
        }
        if ((contest.ends->winner.who == 0) != (best_leaf(&contest).who == 0)) {
            cr_assert_fail("step %u: an item is lost", i);
        }
    }
    contest_close(&contest);
}
