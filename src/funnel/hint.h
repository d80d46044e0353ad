/*
 * A hint remembers a base heap from one call to the next. It is a hash with the stripe's index in
 * its lowest byte, so unlike a pointer it cannot dangle. It is only a hint, and so is relaxed.
 */
#ifndef LF_HINT_H
#define LF_HINT_H

#include "platform/compiler.h"

typedef uint64_t lf_hint;

/* The winners that recent pops uncovered, for the prefetch. */
typedef struct lf_prefetch_state {
    _Atomic lf_hint needs_heap;
    _Atomic lf_hint needs_rounds;
} lf_prefetch_state;

/* Within 255 of `hash`. */
LF_INLINE lf_hint lf_hint_at(uint64_t hash, uint64_t stripe)
{
    return (hash & ~(uint64_t)UINT8_MAX) | (uint8_t)stripe;
}

LF_INLINE lf_hint lf_hint_load(const _Atomic lf_hint *stored)
{
    return atomic_load_explicit(stored, memory_order_relaxed);
}

LF_INLINE void lf_hint_store(_Atomic lf_hint *stored, lf_hint hint)
{
    atomic_store_explicit(stored, hint, memory_order_relaxed);
}

#endif
