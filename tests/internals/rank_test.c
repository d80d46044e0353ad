/* The code from scores and stamps to ranks keeps their order, and can be undone. */
#include "twin.h"

#include "funnel/funnel.h"
#include "heaps/rank.h"

/* Where a score turns from short to long, or the code carries into another bit. */
static const uint64_t BORDERS[] = {0,
                                   LF_SHORT_SCORES,
                                   LF_TOP_BIT / 2,
                                   LF_TOP_BIT - LF_SHORT_SCORES,
                                   LF_TOP_BIT,
                                   LF_TOP_BIT + LF_SHORT_SCORES,
                                   LF_TOP_BIT / 2 * 3,
                                   0 - LF_SHORT_SCORES};

static const uint64_t STAMPS[] = {1,
                                  2,
                                  LF_SHORT_STAMPS - 1,
                                  LF_SHORT_STAMPS,
                                  LF_SHORT_STAMPS + 1,
                                  LF_SHORT_STAMPS + 2,
                                  LF_TOP_BIT / 2,
                                  LF_TOP_BIT - 1};

enum {
    REACH = 3, /* to each side of a border */
    SCORES = sizeof BORDERS / sizeof *BORDERS * 2 * REACH,
    STAMP_COUNT = sizeof STAMPS / sizeof *STAMPS,
    CASES = SCORES * STAMP_COUNT,
};

#define STAMPED LF_TRAITS(LF_JOBS)

static uint64_t score_at(size_t index)
{
    return BORDERS[index / 2 / REACH] + index % (REACH + REACH) - REACH;
}

static bool is_short(uint64_t score)
{
    return score < LF_SHORT_SCORES || score >= 0 - LF_SHORT_SCORES ||
           (score >= LF_TOP_BIT - LF_SHORT_SCORES && score < LF_TOP_BIT + LF_SHORT_SCORES);
}

struct arrival {
    uint64_t score;
    uint64_t stamp;
    lf_key key;
};

static struct arrival arrival_at(size_t index, uint64_t inversion)
{
    struct arrival made = {.score = score_at(index / STAMP_COUNT),
                           .stamp = STAMPS[index % STAMP_COUNT]};
    made.key = lf_key_stamped(made.score, made.stamp, inversion);
    made.key.who = lf_who(0, 0);
    return made;
}

static void check_order(uint64_t inversion)
{
    for (size_t i = 0; i < CASES; i++) {
        struct arrival a = arrival_at(i, inversion);
        for (size_t j = 0; j < CASES; j++) {
            struct arrival b = arrival_at(j, inversion);
            bool beats = a.score != b.score ? a.score > b.score
                                            : (a.stamp ^ inversion) < (b.stamp ^ inversion);
            if (lf_key_beats(a.key, b.key, STAMPED) != beats) {
                cr_assert_fail("case %zu against %zu", i, j);
            }
        }
    }
}

Test(rank, keeps_the_order_at_every_border)
{
    check_order(0);
    check_order(UINT64_MAX);
}

Test(rank, gives_back_the_score_and_the_stamp)
{
    for (size_t i = 0; i < (size_t)2 * CASES; i++) {
        uint64_t inversion = i % 2 ? UINT64_MAX : 0;
        struct arrival each = arrival_at(i / 2, inversion);
        if (lf_key_score(each.key, STAMPED) != each.score ||
            lf_key_stamp(each.key, inversion) != each.stamp) {
            cr_assert_fail("case %zu", i);
        }
    }
}

/* That is the point of the code: a job queue's matches then need no tie. */
Test(rank, holds_the_stamp_of_a_short_score)
{
    for (size_t i = 0; i < SCORES; i++) {
        uint64_t score = score_at(i);
        int64_t older = lf_key_stamped(score, LF_SHORT_STAMPS - 1, 0).rank;
        int64_t newer = lf_key_stamped(score, LF_SHORT_STAMPS, 0).rank;
        cr_assert_eq(older > newer, is_short(score), "score %zu", i);
    }
}

/* Limits and slacks are turned into ranks, and ceilings into scores, with no stamp at hand. */
Test(rank, bounds_the_ranks_of_a_score_and_the_scores_of_a_rank)
{
    for (size_t i = 0; i < CASES; i++) {
        struct arrival each = arrival_at(i, 0);
        uint64_t highest = is_short(each.score) ? each.score : each.score | 1;
        if (lf_rank_of(each.score, 0, STAMPED) > each.key.rank ||
            lf_rank_score(each.key.rank, STAMPED) != highest ||
            (highest != UINT64_MAX && lf_rank_of(highest + 1, 0, STAMPED) <= each.key.rank)) {
            cr_assert_fail("case %zu", i);
        }
    }
}

Test(rank, without_stamps_is_the_score_made_signed)
{
    for (size_t i = 0; i < SCORES; i++) {
        uint64_t score = score_at(i);
        int64_t rank = lf_rank_of(score, 0, LF_TRAITS(0));
        cr_assert_eq(lf_rank_score(rank, LF_TRAITS(0)), score);
        cr_assert_eq(rank < lf_rank_of(score + 1, 0, LF_TRAITS(0)), score != UINT64_MAX);
    }
}

enum { ITEMS = 200, PRIORITIES = 2 };

static void check_arrivals_across_48_bits(logfunnel_ties ties, uint64_t first_priority)
{
    logfunnel_config config = twin_shape(TWIN_MIN_FIRST);
    config.ties = ties;
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    const uint64_t first_stamp = LF_SHORT_STAMPS - ITEMS / 2;
    queue->arrivals = first_stamp - 1;
    for (uint64_t id = 0; id < ITEMS; id++) {
        assert_status(logfunnel_insert(queue, id, first_priority + id % PRIORITIES), LOGFUNNEL_OK);
    }
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
    const uint64_t each = ITEMS / PRIORITIES;
    for (uint64_t i = 0; i < ITEMS; i++) {
        uint64_t age = ties == LOGFUNNEL_TIES_OLDEST_FIRST ? i % each : each - 1 - i % each;
        uint64_t id = age * PRIORITIES + i / each;
        logfunnel_entry entry;
        assert_status(logfunnel_pop_entry(queue, 0, &entry), LOGFUNNEL_OK);
        if (entry.id != id || entry.priority != first_priority + i / each ||
            entry.second != first_stamp + id) {
            cr_assert_fail("pop %u", (unsigned)i);
        }
    }
    logfunnel_destroy(queue);
}

Test(rank, keeps_a_queue_in_order_while_its_stamps_outgrow_48_bits)
{
    /* Both short; one short and one long; both long, with one rank. */
    const uint64_t priorities[] = {0, LF_SHORT_SCORES - 1, LF_SHORT_SCORES};
    for (size_t i = 0; i < sizeof priorities / sizeof *priorities; i++) {
        check_arrivals_across_48_bits(LOGFUNNEL_TIES_OLDEST_FIRST, priorities[i]);
        check_arrivals_across_48_bits(LOGFUNNEL_TIES_NEWEST_FIRST, priorities[i]);
    }
}
