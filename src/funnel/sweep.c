/*
 * A thread visits the stripes in turn, and each stripe's sweep goes through its base heaps in the
 * order of their hashes. One that has room is filled. One that is full gives up the empty half of
 * its interval, so each lap halves all intervals alike, and the directory can tell them apart.
 *
 * Room may lie behind the sweep, though. So whenever a stripe has grown by an eighth, pushes first
 * probe base heaps at random, and let it grow further only if nearly all are full.
 */
#include "funnel/sweep.h"

#include "funnel/lookup.h"
#include "funnel/prefetch.h"
#include "funnel/resize.h"

enum {
    GROWTH_DIVISOR = 8,
    /* If a third of the base heaps have room, so many probes all miss once in 400,000 times. */
    PROBES = 32,
    /* Less than this is not worth the probes. */
    ROOM_WORTH_PROBING = LF_SLOTS / 4,
};

static lf_stripe *next_stripe(const logfunnel *queue, lf_thread_slot *slot)
{
    unsigned number = lf_hint_load(&slot->push_stripe);
    unsigned count = lf_funnel_stripe_count(queue);
    number = number < count ? number : number % count;
    lf_hint_store(&slot->push_stripe, number + 1);
    return queue->numbered[number];
}

/* The cursor is a hint, and so is relaxed. It wraps round within the bits below the stripe's. */
static lf_base_heap *lock_next(logfunnel *queue, lf_stripe *stripe)
{
    lf_base_heap *heap =
        lf_lookup_lock_any(queue, atomic_load_explicit(&stripe->sweep, memory_order_relaxed));
    uint64_t in_stripe = lf_geometry_in_stripe(&queue->geometry);
    uint64_t next = (heap->first_hash & ~in_stripe) | ((heap->last_hash + 1) & in_stripe);
    atomic_store_explicit(&lf_funnel_stripe_of(queue, heap)->sweep, next, memory_order_relaxed);
    lf_prefetch_ids_of(queue, next);
    return heap;
}

/* 0 if a full base heap may be split at once. */
static size_t probes_due(logfunnel *queue, const lf_base_heap *heap)
{
    lf_stripe *stripe = lf_funnel_stripe_of(queue, heap);
    lf_lock_acquire(&stripe->metaheap.lock);
    size_t heaps = stripe->table.heaps;
    unsigned cell_bits = lf_location_table_directory(&stripe->table)->shift;
    bool has_two_cells = (heap->last_hash - heap->first_hash) >> cell_bits != 0;
    bool may_grow = heaps < stripe->heaps_for_pushes && has_two_cells;
    lf_lock_release(&stripe->metaheap.lock);
    return may_grow ? 0 : lf_min(heaps * lf_funnel_stripe_count(queue) - 1, PROBES);
}

static void allow_growth(lf_stripe *stripe)
{
    lf_lock_acquire(&stripe->metaheap.lock);
    stripe->heaps_for_pushes = stripe->table.heaps + stripe->table.heaps / GROWTH_DIVISOR + 1;
    lf_lock_release(&stripe->metaheap.lock);
}

static lf_base_heap *probe(logfunnel *queue, uint64_t seed, size_t probes)
{
    for (; probes > 0; probes--) {
        lf_base_heap *heap = lf_lookup_lock_any(queue, lf_mix(seed + probes, UINT64_MAX));
        if (heap->count + ROOM_WORTH_PROBING <= LF_SLOTS) {
            return heap;
        }
        lf_lock_release(&heap->lock);
    }
    return NULL;
}

/* Takes over the lock of a full base heap. */
static lf_base_heap *find_room(logfunnel *queue, lf_base_heap *heap, uint64_t seed)
{
    uint64_t first = heap->first_hash;
    size_t probes = probes_due(queue, heap);
    if (probes != 0) {
        lf_lock_release(&heap->lock);
        heap = probe(queue, seed, probes);
        if (heap != NULL) {
            return heap;
        }
        allow_growth(lf_funnel_stripe(queue, first));
        heap = lf_lookup_lock_any(queue, first);
    }
    lf_base_heap *half =
        heap->count == LF_SLOTS ? lf_resize_split(queue, heap, first, LF_CUT_IN_HALF) : NULL;
    return half != NULL ? half : heap;
}

lf_base_heap *lf_sweep_lock(logfunnel *queue, lf_thread_slot *slot, uint64_t serial)
{
    /* An add that will be refused takes no memory. */
    if (lf_closed_flag_is_set(&queue->closed) ||
        (lf_item_count_has_limit(&queue->items) && lf_item_count_is_full(&queue->items))) {
        return NULL;
    }
    lf_base_heap *heap = lock_next(queue, next_stripe(queue, slot));
    if (heap->count == LF_SLOTS && lf_sweep_has_sector(heap)) {
        heap = find_room(queue, heap, serial * PROBES);
    }
    if (heap->count == LF_SLOTS || !lf_sweep_has_sector(heap)) {
        lf_lock_release(&heap->lock);
        return NULL;
    }
    lf_thread_slot_note_vacancy(slot, heap);
    return heap;
}
