/* An item in the form that is compared: one 128-bit number, and the larger is the better. */
#ifndef LF_KEY_H
#define LF_KEY_H

#include "platform/compiler.h"

typedef struct lf_key {
    uint64_t tie;  /* the id inverted, so that the smaller id wins a tie */
    uint64_t rank; /* the priority, inverted in a min-first queue */
} lf_key;

/*
 * The worst key, which an empty slot or node also shows. It is a real item's key too, so only a
 * base heap's tags say whether that item is there.
 */
#define LF_KEY_FLOOR ((lf_key){0, 0})

LF_INLINE uint64_t lf_key_id(lf_key key)
{
    return ~key.tie;
}

LF_INLINE bool lf_key_equal(lf_key a, lf_key b)
{
    return ((a.rank ^ b.rank) | (a.tie ^ b.tie)) == 0;
}

LF_INLINE bool lf_key_beats(lf_key a, lf_key b)
{
    return (a.rank > b.rank) | ((a.rank == b.rank) & (a.tie > b.tie));
}

/* Free of branches, because the winner is a coin toss. Compilers would bring one back. */
LF_INLINE lf_key lf_key_best(lf_key a, lf_key b)
{
#if defined(__x86_64__) && !defined(LF_PORTABLE)
    uint64_t scratch = a.rank;
    __asm__("cmp %[b_tie], %[tie]\n\t"
            "sbb %[b_rank], %[scratch]\n\t"
            "cmovb %[b_tie], %[tie]\n\t"
            "cmovb %[b_rank], %[rank]"
            : [tie] "+&r"(a.tie), [rank] "+&r"(a.rank), [scratch] "+&r"(scratch)
            : [b_tie] "r"(b.tie), [b_rank] "r"(b.rank)
            : "cc");
#else
    uint64_t take_b = 0 - (uint64_t)lf_key_beats(b, a);
    a.tie ^= (a.tie ^ b.tie) & take_b;
    a.rank ^= (a.rank ^ b.rank) & take_b;
#endif
    return a;
}

#endif
