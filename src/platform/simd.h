/*
 * Searches across a base heap's slots or a tournament node's lanes. Each gives a mask, with bit i
 * for lane i. Ranks are searched with AVX2 if the caller says `wide`, and else in plain C.
 */
#ifndef LF_SIMD_H
#define LF_SIMD_H

#include "platform/avx2.h"

#if defined(__SSE2__) && !defined(LF_PORTABLE)
#define LF_SSE2
#include <emmintrin.h>
#elif defined(__aarch64__) && defined(__AARCH64EL__) && !defined(LF_PORTABLE)
#define LF_NEON
#include <arm_neon.h>
#endif

/* A tag search reads two whole vectors, whatever the number of slots. */
enum { LF_TAG_BYTES = 32 };

/* The slots whose tag is `tag`. */
LF_INLINE uint32_t lf_simd_match(const uint8_t tags[LF_TAG_BYTES], uint8_t tag)
{
#if defined(LF_SSE2)
    const __m128i *halves = (const __m128i *)(const void *)tags;
    __m128i wanted = _mm_set1_epi8((char)tag);
    uint32_t low = (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(halves[0], wanted));
    uint32_t high = (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(halves[1], wanted));
    return (low | high << 16) & LF_ALL_SLOTS;
#elif defined(LF_NEON)
    /* NEON has no movemask: give each byte its own bit, then add neighbours three times. */
    uint8x16_t bits = vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    uint8x16_t wanted = vdupq_n_u8(tag);
    uint8x16_t low = vandq_u8(vceqq_u8(vld1q_u8(tags), wanted), bits);
    uint8x16_t high = vandq_u8(vceqq_u8(vld1q_u8(tags + 16), wanted), bits);
    uint8x16_t sums = vpaddq_u8(low, high);
    sums = vpaddq_u8(sums, sums);
    sums = vpaddq_u8(sums, sums);
    return vgetq_lane_u32(vreinterpretq_u32_u8(sums), 0) & LF_ALL_SLOTS;
#else
    uint32_t mask = 0;
    for (unsigned slot = 0; slot < LF_SLOTS; slot++) {
        mask |= (uint32_t)(tags[slot] == tag) << slot;
    }
    return mask;
#endif
}

LF_INLINE uint32_t lf_plain_at_least(const int64_t *ranks, unsigned count, int64_t least)
{
    uint32_t mask = 0;
    for (unsigned lane = count; lane-- > 0;) {
        mask = 2 * mask + (ranks[lane] >= least);
    }
    return mask;
}

LF_INLINE lf_leaders lf_plain_leaders(const int64_t *ranks, unsigned count, unsigned left_out)
{
    int64_t highest = LF_RANK_FLOOR;
    for (unsigned lane = 0; lane < count; lane++) {
        int64_t rank = lane != left_out ? ranks[lane] : LF_RANK_FLOOR;
        highest = rank > highest ? rank : highest;
    }
    uint32_t lanes = lf_plain_at_least(ranks, count, highest);
    return (lf_leaders){highest, lanes & ~(UINT32_C(1) << left_out)};
}

/* Without AVX2 the plain searches are the tuned ones, and `wide` makes no difference. */
#ifdef LF_AVX2
#define LF_EITHER(wide, vectors, plain) ((wide) ? (vectors) : (plain))
#else
#define LF_EITHER(wide, vectors, plain) ((void)(wide), (plain))
#endif

/* The slots whose rank is `least` or more. */
LF_INLINE uint32_t lf_simd_at_least(const int64_t ranks[LF_SLOTS], int64_t least, bool wide)
{
    return LF_EITHER(wide, lf_avx2_at_least(ranks, least),
                     lf_plain_at_least(ranks, LF_SLOTS, least));
}

/* Stores a rank in a way that does not hold up a search right after it. */
LF_INLINE void lf_simd_store(int64_t ranks[LF_SLOTS], unsigned slot, int64_t rank, bool wide)
{
    LF_EITHER(wide, lf_avx2_store(ranks, slot, rank), (void)(ranks[slot] = rank));
}

LF_INLINE lf_leaders lf_simd_leaders(const int64_t ranks[LF_SLOTS], bool wide)
{
    return LF_EITHER(wide, lf_avx2_leaders(ranks), lf_plain_leaders(ranks, LF_SLOTS, LF_SLOTS));
}

/* The leaders among a node's other lanes. If they are at the floor, `own` may be listed too. */
LF_INLINE lf_leaders lf_simd_rivals(const int64_t ranks[LF_ARITY], unsigned own, bool wide)
{
    return LF_EITHER(wide, lf_avx2_rivals(ranks, own), lf_plain_leaders(ranks, LF_ARITY, own));
}

#endif
