/* Taking memory ahead of time: the stripes, and spare base heaps in each. */
#include "funnel/lookup.h"
#include "funnel/resize.h"

enum {
    /* A base heap that expects no more items than this all but never overflows. */
    SAFE_ITEMS = LF_SLOTS / 4,
    /* One that expects this many always does, and one that expects fewer never gets twice as many.
     */
    CROWD = 4 * LF_SLOTS,
    /* Spares for bad luck: this part of the base heaps, and a few times their square root. */
    SPARE_DIVISOR = 128,
    SPARE_ROOTS = 2,
};

/* A weight this small is dropped, before it can underflow. */
#define NEGLIGIBLE 1e-12

/* The chance that an interval overflows. Its items follow Poisson's law, with this mean. */
static double overflow_chance(double mean)
{
    if (mean >= CROWD) {
        return 1;
    }
    double all = 0;
    double above = 0;
    double weight = 1;
    for (unsigned items = 0; items < 2 * CROWD; items++) {
        all += weight;
        above += items > LF_SLOTS ? weight : 0;
        weight = weight < NEGLIGIBLE ? 0 : weight * mean / (items + 1);
    }
    return above / all;
}

/* At least the square root, and less than twice that. */
static size_t rough_root(size_t n)
{
    return (size_t)1 << (lf_highest_bit(n | 1) / 2 + 1);
}

/* Each half, quarter and so on of a stripe that overflows adds one base heap. */
static size_t heaps_for(size_t items)
{
    if (items <= SAFE_ITEMS) {
        return 1;
    }
    double splits = 0;
    for (size_t parts = 1; parts <= items; parts *= 2) {
        splits += (double)parts * overflow_chance((double)items / (double)parts);
    }
    size_t heaps = (size_t)splits + 1;
    return heaps + heaps / SPARE_DIVISOR + SPARE_ROOTS * rough_root(heaps);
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

static bool stock_stripe(logfunnel *queue, lf_stripe *stripe, size_t heaps)
{
    lf_lock_acquire(&stripe->metaheap.lock);
    bool done = lf_stripe_stock(stripe, heaps, &queue->geometry, &queue->arena);
    lf_lock_release(&stripe->metaheap.lock);
    return done;
}

static bool reserve(logfunnel *queue, size_t count)
{
    size_t stripes = lf_min(lf_power_of_two(count / SAFE_ITEMS + 1), queue->geometry.stripes);
    uint64_t span = UINT64_MAX >> lf_highest_bit(stripes);
    size_t heaps = heaps_for(count / stripes);
    bool done = true;
    for (size_t i = 0; done && i < stripes; i++) {
        uint64_t hash = i * (span + 1);
        done = narrow_stripe(queue, hash, span) &&
               stock_stripe(queue, lf_funnel_stripe(queue, hash), heaps);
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
    if (!lf_memory_could_hold(count / LF_TYPICAL_ITEMS, queue->geometry.level[0].stride)) {
        return LOGFUNNEL_NO_MEMORY;
    }
    lf_call call = lf_call_begin_long(&queue->items.slots, lf_funnel_traits(queue));
    lf_lock_acquire(&queue->trim_lock);
    bool done = count <= LF_SLOTS || reserve(queue, count);
    lf_lock_release(&queue->trim_lock);
    lf_call_end(call, lf_funnel_traits(queue));
    return done ? LOGFUNNEL_OK : LOGFUNNEL_NO_MEMORY;
}
