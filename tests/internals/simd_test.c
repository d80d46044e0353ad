/* The vector searches and the plain ones both agree with a loop over the lanes. */
#include <criterion/criterion.h>
#include <string.h>

#include "platform/simd.h"
#include "support/generator.h"

enum { ROUNDS = 5000, SPREAD = 6, KINDS = 4 };

/* Ranks near the floor, 0 and the highest, where a comparison goes wrong first, and any others. */
static int64_t draw_rank(struct generator *generator, uint64_t kinds)
{
    int64_t step = (int64_t)generator_below(generator, SPREAD);
    const int64_t ranks[KINDS] = {LF_RANK_FLOOR + step / (SPREAD - 1), step - SPREAD / 2,
                                  INT64_MAX - step, (int64_t)generator_next(generator)};
    return ranks[generator_below(generator, kinds)];
}

/* With fewer kinds, the highest rank is itself near the floor or 0. */
static void draw_ranks(struct generator *generator, int64_t *ranks, unsigned count)
{
    uint64_t kinds = 1 + generator_below(generator, KINDS);
    for (unsigned lane = 0; lane < count; lane++) {
        ranks[lane] = draw_rank(generator, kinds);
    }
}

static uint32_t lanes_at_least(const int64_t *ranks, unsigned count, int64_t least)
{
    uint32_t mask = 0;
    for (unsigned lane = 0; lane < count; lane++) {
        mask |= (uint32_t)(ranks[lane] >= least) << lane;
    }
    return mask;
}

static int64_t highest_of(const int64_t *ranks, unsigned count)
{
    int64_t highest = ranks[0];
    for (unsigned lane = 1; lane < count; lane++) {
        highest = ranks[lane] > highest ? ranks[lane] : highest;
    }
    return highest;
}

static bool slot_searches_agree(struct generator *generator, bool wide)
{
    alignas(LF_CACHE_LINE) int64_t ranks[LF_SLOTS];
    draw_ranks(generator, ranks, LF_SLOTS);
    int64_t least = draw_rank(generator, KINDS);
    lf_leaders best = lf_simd_leaders(ranks, wide);
    return lf_simd_at_least(ranks, least, wide) == lanes_at_least(ranks, LF_SLOTS, least) &&
           best.rank == highest_of(ranks, LF_SLOTS) &&
           best.lanes == lanes_at_least(ranks, LF_SLOTS, best.rank);
}

static bool rivals_agree(struct generator *generator, bool wide)
{
    alignas(LF_CACHE_LINE) int64_t ranks[LF_ARITY];
    draw_ranks(generator, ranks, LF_ARITY);
    unsigned own = (unsigned)generator_below(generator, LF_ARITY);
    lf_leaders best = lf_simd_rivals(ranks, own, wide);
    ranks[own] = LF_RANK_FLOOR;
    uint32_t either_way = best.rank == LF_RANK_FLOOR ? 1U << own : 0;
    return best.rank == highest_of(ranks, LF_ARITY) &&
           (best.lanes | either_way) == lanes_at_least(ranks, LF_ARITY, best.rank);
}

static bool store_agrees(struct generator *generator, bool wide)
{
    alignas(LF_CACHE_LINE) int64_t ranks[LF_SLOTS];
    int64_t expected[LF_SLOTS];
    draw_ranks(generator, ranks, LF_SLOTS);
    memcpy(expected, ranks, sizeof ranks);
    unsigned slot = (unsigned)generator_below(generator, LF_SLOTS);
    expected[slot] = draw_rank(generator, KINDS);
    lf_simd_store(ranks, slot, expected[slot], wide);
    return memcmp(ranks, expected, sizeof ranks) == 0;
}

/* Every other round is with vectors, if this processor has them. */
static void check_rounds(bool (*agrees)(struct generator *, bool))
{
    struct generator generator = {1};
    for (unsigned round = 0; round < ROUNDS; round++) {
        if (!agrees(&generator, round % 2 && lf_is_tuned())) {
            cr_assert_fail("round %u", round);
        }
    }
}

Test(simd, searches_of_a_base_heap)
{
    check_rounds(slot_searches_agree);
}

Test(simd, rivals_in_a_node)
{
    check_rounds(rivals_agree);
}

Test(simd, a_store_changes_one_slot)
{
    check_rounds(store_agrees);
}

Test(simd, tag_match)
{
    struct generator generator = {1};
    for (unsigned round = 0; round < ROUNDS; round++) {
        uint8_t tag = (uint8_t)round;
        /* The bytes past the last slot match as often as the others, and must be left out. */
        alignas(LF_TAG_BYTES) uint8_t tags[LF_TAG_BYTES];
        uint32_t expected = 0;
        for (unsigned slot = 0; slot < LF_TAG_BYTES; slot++) {
            tags[slot] = generator_below(&generator, 2) ? tag : (uint8_t)generator_next(&generator);
            expected |= (uint32_t)(slot < LF_SLOTS && tags[slot] == tag) << slot;
        }
        if (lf_simd_match(tags, tag) != expected) {
            cr_assert_fail("round %u", round);
        }
    }
}
