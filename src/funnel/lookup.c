#include "funnel/lookup.h"

/* Locks the stripe that owns `hash`. A wide one may give it up before we have the lock. */
static lf_stripe *lock_stripe(logfunnel *queue, uint64_t hash)
{
    for (;;) {
        lf_stripe *stripe = lf_funnel_stripe(queue, hash);
        lf_race_window();
        lf_lock_acquire(&stripe->metaheap.lock);
        if (lf_location_table_owns(&stripe->table, hash)) {
            return stripe;
        }
        lf_lock_release(&stripe->metaheap.lock);
    }
}

/*
 * The stripe's lock holds the table still, and keeps the base heap allocated. It is against the
 * lock order to wait for the base heap meanwhile, so each wait is followed by a new lookup.
 */
lf_base_heap *lf_lookup_await(logfunnel *queue, uint64_t hash)
{
    for (lf_backoff backoff = {0};;) {
        lf_stripe *stripe = lock_stripe(queue, hash);
        lf_base_heap *heap = lf_location_table_find(&stripe->table, hash);
        bool locked = lf_lock_try(&heap->lock);
        bool sleeps = !locked && backoff.spins >= LF_SPIN_ROUNDS && lf_lock_mark(&heap->lock);
        lf_lock_release(&stripe->metaheap.lock);
        if (locked) {
            return heap;
        }
        if (sleeps) {
            lf_lock_sleep(&heap->lock, &backoff);
        } else {
            lf_backoff_spin(&backoff);
        }
    }
}

lf_base_heap *lf_lookup_lock_any(logfunnel *queue, uint64_t hash)
{
    return lf_lookup_lock(queue, hash, LF_TRAITS(0));
}
