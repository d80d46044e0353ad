/* Taking memory ahead of time: the stripes, and spare base heaps in each. */
#include "funnel/lookup.h"
#include "funnel/resize.h"

enum {
    /* A base heap that expects no more items than this all but never overflows. */
    SAFE_ITEMS = LF_SLOTS / 4,
    /* Base heaps split in waves, at whose trough they are this full. */
    TROUGH_ITEMS = LF_SLOTS * 5 / 8,
};

/* At least the square root, and less than twice that. */
static size_t rough_root(size_t n)
{
    return (size_t)1 << (lf_highest_bit(n | 1) / 2 + 1);
}

static size_t heaps_for(size_t items)
{
    size_t heaps = items / TROUGH_ITEMS + 1;
    return items <= SAFE_ITEMS ? 1 : heaps + rough_root(heaps);
}

/* Splits the wide stripe of `hash` until it has no more hashes than `span` + 1. */
static bool narrow_stripe(logfunnel *queue, uint64_t hash, uint64_t span)
{
    lf_starvation_gate_pass(&queue->gate);
    lf_base_heap *heap = lf_lookup_lock_any(queue, hash);
    bool done = true;
    while (done && heap->last_hash - heap->first_hash > span) {
        lf_base_heap *half = lf_resize_split(queue, heap, hash, LF_CUT_IN_HALF);
        done = half != NULL;
        heap = done ? half : heap;
    }
    lf_lock_release(&heap->lock);
    return done;
}

static bool stock_stripe(logfunnel *queue, lf_stripe *stripe, size_t items)
{
    lf_lock_acquire(&stripe->metaheap.lock);
    bool done = lf_stripe_stock(stripe, heaps_for(items), &queue->geometry, &queue->arena);
    lf_lock_release(&stripe->metaheap.lock);
    return done;
}

static bool reserve(logfunnel *queue, size_t count)
{
    size_t stripes = lf_min(lf_power_of_two(count / SAFE_ITEMS + 1), queue->geometry.stripes);
    uint64_t span = UINT64_MAX >> lf_highest_bit(stripes);
    bool done = true;
    for (size_t i = 0; done && i < stripes; i++) {
        uint64_t hash = i * (span + 1);
        done = narrow_stripe(queue, hash, span) &&
               stock_stripe(queue, lf_funnel_stripe(queue, hash), count / stripes);
    }
    /* This growth is no sign that some stripe should give its spares to the others. */
    atomic_store_explicit(&queue->arena.ran_out, false, memory_order_relaxed);
    return done;
}

logfunnel_status logfunnel_reserve(logfunnel *queue, size_t count)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    if (lf_item_count_has_limit(&queue->items)) {
        count = lf_min(count, atomic_load(&queue->bracket.limit));
    }
    if (!lf_memory_could_hold(count / TROUGH_ITEMS, queue->geometry.level[0].stride)) {
        return LOGFUNNEL_NO_MEMORY;
    }
    lf_call call = lf_call_begin_long(&queue->items.slots, lf_funnel_traits(queue));
    lf_lock_acquire(&queue->trim_lock);
    bool done = count <= LF_SLOTS || reserve(queue, count);
    lf_lock_release(&queue->trim_lock);
    lf_call_end(call, lf_funnel_traits(queue));
    return done ? LOGFUNNEL_OK : LOGFUNNEL_NO_MEMORY;
}
