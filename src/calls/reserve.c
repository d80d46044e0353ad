/* Taking memory ahead of time, and laying it out so that a hash gives its base heap's address. */
#include "funnel/funnel.h"

/* At least the square root, and less than twice that. */
static size_t rough_root(size_t n)
{
    return (size_t)1 << (lf_highest_bit(n | 1) / 2 + 1);
}

/* One home in 50 overflows by chance, and a stripe's share of the items varies too. */
static size_t with_spares(size_t heaps)
{
    return heaps + heaps / (LF_SLOTS * 3 / 2) + rough_root(heaps);
}

/* A stripe that has items keeps its intervals, and gets only spares. */
static bool reserve_stripe(logfunnel *queue, lf_stripe *stripe, size_t items)
{
    lf_starvation_gate_pass(&queue->gate);
    lf_base_heap *first = lf_stripe_lock_owner(stripe, 0, LF_PLAIN);
    lf_lock_acquire(&stripe->metaheap.lock);
    size_t homes = lf_directory_round_homes(items / LF_TYPICAL_ITEMS + 1);
    bool done;
    if (homes > 1 && first->count == 0 && stripe->table.heaps == 1) {
        done =
            lf_stripe_lay_out(stripe, homes, with_spares(homes), &queue->geometry, &queue->memory);
    } else {
        /* Base heaps that grow by splitting do so in waves, at whose trough they are emptier. */
        bool has_homes = stripe->table.homes >= homes;
        size_t heaps = has_homes ? homes : items / LF_TROUGH_ITEMS + 1;
        done = lf_stripe_stock(stripe, with_spares(heaps), &queue->geometry, &queue->memory);
    }
    lf_lock_release(&stripe->metaheap.lock);
    lf_lock_release(&first->lock);
    return done;
}

logfunnel_status logfunnel_reserve(logfunnel *queue, size_t count)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    const lf_geometry *geometry = &queue->geometry;
    count = queue->items.limit != 0 ? lf_min(count, queue->items.limit) : count;
    if (!lf_memory_could_hold(count / LF_TYPICAL_ITEMS, geometry->level[0].stride)) {
        return LOGFUNNEL_NO_MEMORY;
    }
    bool done = true;
    lf_lock_acquire(&queue->trim_lock);
    for (unsigned i = 0; done && count != 0 && i < geometry->stripes; i++) {
        lf_stripe *stripe = lf_funnel_make_stripe(queue, i);
        done = stripe != NULL && reserve_stripe(queue, stripe, count / geometry->stripes);
    }
    if (done && count > atomic_load_explicit(&queue->reserved, memory_order_relaxed)) {
        atomic_store_explicit(&queue->reserved, count, memory_order_relaxed);
    }
    lf_lock_release(&queue->trim_lock);
    return done ? LOGFUNNEL_OK : LOGFUNNEL_NO_MEMORY;
}
