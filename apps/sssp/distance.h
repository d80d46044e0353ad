/* The result of a search: an array with one of these for each vertex. */
#ifndef SSSP_DISTANCE_H
#define SSSP_DISTANCE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#define UNREACHED UINT64_MAX

typedef _Atomic uint64_t atomic_distance;

/* Stores `candidate` if it is less than the distance, and tells whether it was. */
static inline bool distance_lower(atomic_distance *distance, uint64_t candidate)
{
    uint64_t known = atomic_load_explicit(distance, memory_order_relaxed);
    while (candidate < known) {
        if (atomic_compare_exchange_weak_explicit(distance, &known, candidate, memory_order_relaxed,
                                                  memory_order_relaxed)) {
            return true;
        }
    }
    return false;
}

#endif
