/*
 * The vector forms of simd.h's searches by rank. They are chosen at run time, so one build runs on
 * any x86-64. A function marked LF_TUNED has them inlined, and may run only if lf_is_tuned().
 */
#ifndef LF_AVX2_H
#define LF_AVX2_H

#include "platform/key.h"

/* Ranks and ids for 28 slots fill seven cache lines, which leaves one of 512 bytes for a header. */
#ifdef LF_TINY
enum { LF_SLOTS = 4 };
#else
enum { LF_SLOTS = 28 };
#endif

#define LF_ALL_SLOTS ((UINT32_C(1) << LF_SLOTS) - 1)

/* The ranks of a tournament's node fill one cache line. */
enum { LF_ARITY_BITS = 3, LF_ARITY = 1 << LF_ARITY_BITS };

/* The highest rank, and the lanes that have it. */
typedef struct lf_leaders {
    int64_t rank;
    uint32_t lanes;
} lf_leaders;

#if defined(__x86_64__) && !defined(LF_PORTABLE)
#define LF_AVX2
/* A processor with AVX2 that lacks the prefetch for writing ignores it. */
#define LF_TUNED __attribute__((target("avx2,bmi,bmi2,prfchw"))) LF_FLATTEN

static inline bool lf_is_tuned(void)
{
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2");
}

/* The compilers' own vector types spare each file the reading of immintrin.h. */
typedef int64_t lf_quad __attribute__((vector_size(32), may_alias));
typedef double lf_double_quad __attribute__((vector_size(32)));

enum { LF_QUADS = LF_SLOTS / 4 };

LF_TUNED static inline lf_quad lf_quad_of(int64_t rank)
{
    return (lf_quad){rank, rank, rank, rank};
}

/* `b` in the lanes of `mask`, and else `a`. */
LF_TUNED static inline lf_quad lf_quad_blend(lf_quad a, lf_quad b, lf_quad mask)
{
    return (lf_quad)__builtin_ia32_blendvpd256((lf_double_quad)a, (lf_double_quad)b,
                                               (lf_double_quad)mask);
}

LF_TUNED static inline uint32_t lf_quad_bits(lf_quad mask)
{
    return (uint32_t)__builtin_ia32_movmskpd256((lf_double_quad)mask);
}

LF_TUNED static inline lf_quad lf_quad_max(lf_quad a, lf_quad b)
{
    return lf_quad_blend(a, b, b > a);
}

/* Swaps the halves and then the neighbours, so that every lane ends up with the highest. */
LF_TUNED static inline lf_quad lf_quad_highest(lf_quad ranks)
{
    ranks = lf_quad_max(ranks, (lf_quad){ranks[2], ranks[3], ranks[0], ranks[1]});
    return lf_quad_max(ranks, (lf_quad)__builtin_ia32_vpermilpd256((lf_double_quad)ranks, 0x5));
}

/* A mask of the one lane that is `first` + its index = `lane`, if there is one. */
LF_TUNED static inline lf_quad lf_quad_lane(size_t lane, size_t first)
{
    typedef int64_t unaligned __attribute__((vector_size(32), may_alias, aligned(8)));
    alignas(LF_CACHE_LINE) static const int64_t window[2 * LF_ARITY] = {[LF_ARITY - 1] = -1};
    return *(const unaligned *)&window[LF_ARITY - 1 + first - lane];
}

LF_TUNED static inline uint32_t lf_avx2_at_least(const int64_t ranks[LF_SLOTS], int64_t least)
{
    const lf_quad *quads = (const lf_quad *)ranks;
    uint32_t below = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < LF_QUADS; i++) {
        below |= lf_quad_bits(lf_quad_of(least) > quads[i]) << 4 * i;
    }
    return below ^ LF_ALL_SLOTS;
}

/* A vector load takes its data from a store that is under way only if that is as wide. */
LF_TUNED static inline void lf_avx2_store(int64_t ranks[LF_SLOTS], unsigned slot, int64_t rank)
{
    lf_quad *quad = (lf_quad *)ranks + slot / 4;
    *quad = lf_quad_blend(*quad, lf_quad_of(rank), lf_quad_lane(slot % 4, 0));
}

LF_TUNED static inline lf_leaders lf_avx2_leaders(const int64_t ranks[LF_SLOTS])
{
    const lf_quad *quads = (const lf_quad *)ranks;
    /* As a tree, so that the matches overlap: each one joins the two oldest results. */
    lf_quad results[2 * LF_QUADS - 1];
#pragma GCC unroll 16
    for (size_t i = 0; i < 2 * LF_QUADS - 1; i++) {
        results[i] = i < LF_QUADS ? quads[i]
                                  : lf_quad_max(results[2 * (i - LF_QUADS)],
                                                results[2 * (i - LF_QUADS) + 1]);
    }
    lf_quad highest = lf_quad_highest(results[2 * LF_QUADS - 2]);
    uint32_t lanes = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < LF_QUADS; i++) {
        lanes |= lf_quad_bits(quads[i] == highest) << 4 * i;
    }
    return (lf_leaders){highest[0], lanes};
}

LF_TUNED static inline lf_leaders lf_avx2_rivals(const int64_t ranks[LF_ARITY], unsigned own)
{
    const lf_quad *quads = (const lf_quad *)ranks;
    lf_quad low = lf_quad_blend(quads[0], lf_quad_of(LF_RANK_FLOOR), lf_quad_lane(own, 0));
    lf_quad high = lf_quad_blend(quads[1], lf_quad_of(LF_RANK_FLOOR), lf_quad_lane(own, 4));
    lf_quad highest = lf_quad_highest(lf_quad_max(low, high));
    uint32_t lanes = lf_quad_bits(low == highest) | lf_quad_bits(high == highest) << 4;
    return (lf_leaders){highest[0], lanes};
}

#else
#define LF_TUNED

static inline bool lf_is_tuned(void)
{
    return true;
}
#endif

#endif
