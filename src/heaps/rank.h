/*
 * From a score to a rank and back. A *score* is a priority, inverted in a min-first queue so that
 * the larger is always the better. As a rule the rank is the same number, made signed.
 *
 * With ties by arrival, most matches of a job queue would then be ties. So a *short* score, one
 * within 2^13 of 0, 2^63 or 2^64, leaves 48 bits of the rank to its stamp. Any other moves its
 * lowest bit to the tie. The code is fixed, and keeps the order:
 *
 *            rank, from its highest bit                              tie
 *   short    top bit | 00 or 11 | low 13 bits | stamp, at most 2^48    lowest bit | stamp
 *   long     top bit | 01 or 10 | the rest, but for the lowest bit     lowest bit | stamp
 *
 * The tie always has the whole stamp, so those beyond 48 bits are still in order.
 */
#ifndef LF_RANK_H
#define LF_RANK_H

#include "heaps/traits.h"
#include "platform/key.h"

enum { LF_STAMP_BITS = 48 };

#define LF_TOP_BIT (UINT64_C(1) << 63)
#define LF_SHORT_STAMPS ((UINT64_C(1) << LF_STAMP_BITS) - 1)
#define LF_SHORT_SCORES (UINT64_C(1) << 13)
#define LF_LONG_START (LF_SHORT_SCORES << LF_STAMP_BITS)

/* `arrival` is the stamp's part of a short rank. With 0 it gives the score's lowest rank. */
LF_INLINE int64_t lf_rank_of(uint64_t score, uint64_t arrival, lf_traits traits)
{
    if (!lf_has(traits, LF_STAMPS)) {
        return (int64_t)(score ^ LF_TOP_BIT);
    }
    bool is_short = ((score + LF_SHORT_SCORES) & ~LF_TOP_BIT) < 2 * LF_SHORT_SCORES;
    uint64_t rest = is_short ? (score << LF_STAMP_BITS & ~LF_TOP_BIT) | arrival
                             : LF_LONG_START + (score & ~LF_TOP_BIT) / 2;
    return (int64_t)((~score & LF_TOP_BIT) | rest);
}

/* The highest score that has this rank. */
LF_INLINE uint64_t lf_rank_score(int64_t rank, lf_traits traits)
{
    if (!lf_has(traits, LF_STAMPS)) {
        return (uint64_t)rank ^ LF_TOP_BIT;
    }
    uint64_t past_start = ((uint64_t)rank - LF_LONG_START) & ~LF_TOP_BIT;
    bool is_long = past_start < 2 * LF_LONG_START;
    /* The signed shift repeats the 00 or 11. */
    uint64_t rest = is_long ? 2 * past_start + 1
                            : (uint64_t)((int64_t)((uint64_t)rank << 1) >> (LF_STAMP_BITS + 1));
    return (~(uint64_t)rank & LF_TOP_BIT) | (rest & ~LF_TOP_BIT);
}

/* `inversion` is 0 if the older wins, and all ones if the newer does. */
LF_INLINE lf_key lf_key_stamped(uint64_t score, uint64_t stamp, uint64_t inversion)
{
    uint64_t arrival = ~(lf_min(stamp, LF_SHORT_STAMPS) ^ inversion) & LF_SHORT_STAMPS;
    return (lf_key){.rank = lf_rank_of(score, arrival, LF_TRAITS(LF_STAMPS)),
                    .tie = ~score << 63 | ((stamp ^ inversion) & ~LF_TOP_BIT)};
}

LF_INLINE uint64_t lf_key_stamp(lf_key key, uint64_t inversion)
{
    return (key.tie ^ inversion) & ~LF_TOP_BIT;
}

LF_INLINE uint64_t lf_key_score(lf_key key, lf_traits traits)
{
    uint64_t highest = lf_rank_score(key.rank, traits);
    return lf_has(traits, LF_STAMPS) ? highest & ~(key.tie >> 63) : highest;
}

#endif
