/*
 * A stripe: one part of the paper's uppermost metaheap, with the location table and the pool for
 * everything below it. The metaheap's lock is "the stripe's lock", and guards those too.
 *
 * A new queue has one stripe, which owns all hashes. While a stripe is *wide*, with more than its
 * final share of them, it has a single base heap, and a split of that makes another stripe.
 */
#ifndef LF_STRIPE_H
#define LF_STRIPE_H

#include "stripe/location_table.h"
#include "stripe/pool.h"

/* Its parts have cache lines of their own: the climb's, the pool's, the table's. */
typedef struct lf_stripe {
    alignas(LF_CACHE_LINE) lf_metaheap metaheap;
    /* No winner beats these while it is unlocked, and the top knows of them or of higher ones. */
    lf_key bounds[LF_ENDS];
    unsigned number; /* in the order of making, and so its leaf in the top */
    unsigned server; /* for calls/circuit.h: who last came here for a relaxed pop */
    /* For funnel/sweep.c. */
    _Atomic uint64_t sweep;
    size_t heaps_for_pushes;
    alignas(LF_CACHE_LINE) lf_pool pool;
    size_t reserved; /* the base heaps that it was stocked with, until it sheds them */
    lf_location_table table;
} lf_stripe;

/* An empty stripe for [first, last], with its base heap locked. NULL when memory ran out. */
lf_stripe *lf_stripe_create(uint64_t first, uint64_t last, const lf_geometry *geometry,
                            lf_arena *arena);

/* Its chunks and directories go to the arena. */
void lf_stripe_destroy(lf_stripe *stripe, const lf_geometry *geometry, lf_arena *arena);

/* The caller of the next three holds the stripe's lock. */

/* A spare base heap, with a leaf and room in the table, or NULL when memory ran out. */
lf_base_heap *lf_stripe_take_heap(lf_stripe *stripe, const lf_geometry *geometry, lf_arena *arena);

/* Takes the memory to grow to `heaps` base heaps. False when that ran out. */
bool lf_stripe_stock(lf_stripe *stripe, size_t heaps, const lf_geometry *geometry, lf_arena *arena);

/* Gives up what it does not use, as far as there is memory to do that with. */
void lf_stripe_shed(lf_stripe *stripe, const lf_geometry *geometry, lf_arena *arena);

/* Hold its lock, or that of one of its base heaps. */
LF_INLINE bool lf_stripe_is_wide(const lf_stripe *stripe, const lf_geometry *geometry)
{
    return stripe->table.last_hash - stripe->table.first_hash > lf_geometry_in_stripe(geometry);
}

/* The base heap that a key of its tournament names. */
LF_INLINE lf_base_heap *lf_stripe_heap(const lf_stripe *stripe, const lf_geometry *geometry,
                                       lf_key key, lf_traits traits)
{
    LF_ASSERT_HELD(&stripe->metaheap.lock);
    return lf_pool_heap(&stripe->pool, geometry, lf_who_place(key.who), traits);
}

#endif
