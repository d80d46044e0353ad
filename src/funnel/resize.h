/* Growing and shrinking, one base heap at a time. The caller holds that base heap's lock only. */
#ifndef LF_RESIZE_H
#define LF_RESIZE_H

#include "funnel/funnel.h"

enum {
    /* A base heap with no more items than this looks for a neighbour to merge with. */
    LF_SPARSE = LF_SLOTS / 4,
    /* Two merge only into this many, so that a few adds do not split them again. */
    LF_MERGED = LF_SLOTS * 3 / 4,
};

typedef enum lf_cut_style {
    LF_CUT_EVENLY,  /* so that each part has enough items */
    LF_CUT_IN_HALF, /* whatever that leaves in each */
} lf_cut_style;

/*
 * Splits a base heap, and returns the part that owns `hash`, locked. If its hashes are crowded,
 * that may still be full. NULL, with `heap` unchanged and still locked, when memory ran out.
 */
lf_base_heap *lf_resize_split(logfunnel *queue, lf_base_heap *heap, uint64_t hash,
                              lf_cut_style style);

/*
 * Merges `heap` with neighbours for as long as that is easy: while it is sparse and not kept, or
 * with `is_thorough` while the two fit. Returns the base heap that remains, locked.
 */
lf_base_heap *lf_resize_merge(logfunnel *queue, lf_base_heap *heap, bool is_thorough);

/* Moves the items and hashes of `heap` to a spare. `heap` stays locked, and is the caller's now. */
void lf_resize_relocate(logfunnel *queue, lf_base_heap *heap, lf_base_heap *spare);

/* Whether it uses so little of its memory that other stripes should get the rest. Hold its lock. */
static inline bool lf_resize_stripe_is_sparse(const lf_stripe *stripe)
{
    enum { SPARE_PER_TAKEN = 4 };
    LF_ASSERT_HELD(&stripe->metaheap.lock);
    return stripe->pool.places > lf_max(stripe->pool.taken + 1, stripe->reserved) * SPARE_PER_TAKEN;
}

LF_INLINE bool lf_resize_is_sparse(const logfunnel *queue, const lf_base_heap *heap)
{
    return LF_UNLIKELY(heap->count <= LF_SPARSE) &&
           heap->last_hash - heap->first_hash < queue->geometry.kept_span;
}

/* Unlocks a base heap that lost items, after merging it if it became sparse. */
LF_INLINE void lf_resize_release(logfunnel *queue, lf_base_heap *heap)
{
    if (lf_resize_is_sparse(queue, heap)) {
        heap = lf_resize_merge(queue, heap, false);
    }
    lf_lock_release(&heap->lock);
}

#endif
