/* What the code asks of gcc and clang beyond C11. */
#ifndef LF_COMPILER_H
#define LF_COMPILER_H

#include <stdalign.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LF_CACHE_LINE = 64 };

/*
 * For the hot path, where a constant argument must fold away at each call site. A build with
 * assertions is not for speed, and would take several times as long to compile.
 */
#ifdef LF_CHECKED
#define LF_INLINE static inline
#define LF_FLATTEN
#else
#define LF_INLINE static inline __attribute__((always_inline))
#define LF_FLATTEN __attribute__((flatten))
#endif

/* For a rare path that must not take up the registers of a hot one. */
#define LF_OUT_OF_LINE __attribute__((noinline))

/* For a variable that is declared in a header: the code then reaches it with no table between. */
#define LF_HIDDEN __attribute__((visibility("hidden")))

#define LF_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define LF_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define LF_ASSUME(condition) ((condition) ? (void)0 : __builtin_unreachable())

/* A hint only: the address may be stale, or unmapped. */
LF_INLINE void lf_prefetch(const void *address)
{
    __builtin_prefetch(address, 1);
}

/* For a line that other cores should keep. */
LF_INLINE void lf_prefetch_to_read(const void *address)
{
    __builtin_prefetch(address, 0);
}

static inline size_t lf_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t lf_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline size_t lf_round_up(size_t size, size_t unit)
{
    return (size + unit - 1) / unit * unit;
}

__extension__ typedef unsigned __int128 lf_uint128;

/* Maps the 64-bit numbers onto those below `size`, evenly and in order. */
LF_INLINE uint64_t lf_scale(uint64_t number, uint64_t size)
{
    return (uint64_t)((lf_uint128)number * size >> 64);
}

/* The position of the lowest set bit. `bits` is not 0. */
static inline unsigned lf_lowest_bit(uint64_t bits)
{
    return (unsigned)__builtin_ctzll(bits);
}

/* Whether at most one bit is set. */
static inline bool lf_is_single(uint32_t bits)
{
    return (bits & (bits - 1)) == 0;
}

/* The position of the highest set bit, which is log2 rounded down. `bits` is not 0. */
static inline unsigned lf_highest_bit(uint64_t bits)
{
    return 63 - (unsigned)__builtin_clzll(bits);
}

/* The least power of two that is `n` or more. */
static inline size_t lf_power_of_two(size_t n)
{
    return n <= 1 ? 1 : (size_t)2 << lf_highest_bit(n - 1);
}

#endif
