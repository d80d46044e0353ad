/*
 * What sets a queue apart from the plainest kind. The one engine takes the traits as an argument.
 * Hot calls pass a constant where they can, and the compiler then drops all that it rules out.
 */
#ifndef LF_TRAITS_H
#define LF_TRAITS_H

#include "platform/compiler.h"

enum {
    LF_VALUES = 1,
    LF_SECONDS = 2,    /* each item has a second word to tie by */
    LF_STAMPS = 4,     /* and that counts arrivals */
    LF_COMPARES = 8,   /* items tie by the user's function of their values */
    LF_LONG_KEYS = 16, /* ties can be equal, so a key holds the id as well */
    LF_KEYED = 32,     /* each value holds a key of the user's, whose hash is its id */
    LF_BOTH_ENDS = 64,
    LF_EVICTS = 128,
    LF_DEEP = 256,    /* there are metaheaps between the base heaps and the stripes */
    LF_UNTUNED = 512, /* the processor lacks the instructions of LF_TUNED */
    LF_JOBS = LF_VALUES | LF_SECONDS | LF_STAMPS,
};

/* The worst end is kept just as the best is, on keys that are turned over. */
typedef enum lf_end { LF_BEST, LF_WORST, LF_ENDS } lf_end;

/* The user's order of values, as one end sees it. */
typedef struct lf_comparer {
    int (*compare)(void *context, uint64_t value_a, uint64_t value_b);
    void *context;
    uint64_t inversion; /* value = tie ^ inversion */
    bool smaller_wins;
} lf_comparer;

typedef struct lf_traits {
    unsigned bits;
    const lf_comparer *comparer; /* with LF_COMPARES: the best end's, which the worst's follows */
} lf_traits;

#define LF_TRAITS(bits) ((lf_traits){bits, NULL})

/* Whether it has any of `bits`. */
LF_INLINE bool lf_has(lf_traits traits, unsigned bits)
{
    return (traits.bits & bits) != 0;
}

/* For code that only orders items, and so never asks for a key. */
LF_INLINE unsigned lf_traits_of_order(lf_traits traits)
{
    return traits.bits & ~(unsigned)LF_KEYED;
}

/* Three kinds of order are so common that they get code of their own. */
LF_INLINE bool lf_traits_are_common(lf_traits traits)
{
    return lf_traits_of_order(traits) <= LF_VALUES || lf_traits_of_order(traits) == LF_JOBS;
}

/* Calls an inline function with those of common `traits` last, as a constant. */
#define LF_CALL_COMMON(traits, function, ...)                                                      \
    (lf_has(traits, LF_STAMPS)   ? function(__VA_ARGS__, LF_TRAITS(LF_JOBS))                       \
     : lf_has(traits, LF_VALUES) ? function(__VA_ARGS__, LF_TRAITS(LF_VALUES))                     \
                                 : function(__VA_ARGS__, LF_TRAITS(0)))

LF_INLINE lf_end lf_traits_ends(lf_traits traits)
{
    return lf_has(traits, LF_BOTH_ENDS) ? LF_ENDS : LF_WORST;
}

/* For comparing keys at `end`. */
LF_INLINE lf_traits lf_traits_at(lf_traits traits, lf_end end)
{
    return (lf_traits){traits.bits, lf_has(traits, LF_COMPARES) ? traits.comparer + end : NULL};
}

#endif
