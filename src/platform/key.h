/* An item in the form that is compared. heaps/order.h has the comparisons. */
#ifndef LF_KEY_H
#define LF_KEY_H

#include "platform/compiler.h"

/* The higher rank wins, then the lower tie, then the lower id. */
typedef struct lf_key {
    int64_t rank; /* signed, as vector instructions compare */
    uint64_t tie; /* the id, the second key, the stamp or the value, by the queue's ties */
    uint64_t who; /* where the item lies; 0 for no item */
    uint64_t id;  /* only where the ties can be equal too */
} lf_key;

/* What a free slot or an empty node shows. A real item can have this rank, and then beats it. */
#define LF_RANK_FLOOR INT64_MIN
#define LF_KEY_FLOOR ((lf_key){LF_RANK_FLOOR, UINT64_MAX, 0, UINT64_MAX})

/*
 * The rank, tie and who of the key with the higher rank. Free of branches, because the winner is a
 * coin toss. Compilers would bring one back.
 */
LF_INLINE lf_key lf_key_higher(lf_key a, lf_key b)
{
#if defined(__x86_64__) && !defined(LF_PORTABLE)
    __asm__("cmp %[b_rank], %[rank]\n\t"
            "cmovl %[b_rank], %[rank]\n\t"
            "cmovl %[b_tie], %[tie]\n\t"
            "cmovl %[b_who], %[who]"
            : [rank] "+&r"(a.rank), [tie] "+&r"(a.tie), [who] "+&r"(a.who)
            : [b_rank] "r"(b.rank), [b_tie] "rm"(b.tie), [b_who] "rm"(b.who)
            : "cc");
#else
    uint64_t take_b = 0 - (uint64_t)(b.rank > a.rank);
    a.rank ^= (a.rank ^ b.rank) & (int64_t)take_b;
    a.tie ^= (a.tie ^ b.tie) & take_b;
    a.who ^= (a.who ^ b.who) & take_b;
#endif
    return a;
}

#endif
