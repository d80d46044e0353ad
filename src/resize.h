/* Growing and shrinking, one base heap at a time. The caller holds that base heap's lock only. */
#ifndef LF_RESIZE_H
#define LF_RESIZE_H

#include "funnel.h"

enum {
    /* A base heap with no more items than this looks for a neighbour to merge with. */
    LF_SPARSE = (LF_SLOTS + 2) / 6,
    /* Two merge only into this many, so that a few adds do not split them again. */
    LF_MERGED = LF_SLOTS * 3 / 4,
};

/*
 * Splits a full base heap, and returns the half that owns `address`, locked. When memory ran out it
 * returns NULL, with `heap` unchanged and still locked.
 */
lf_base_heap *lf_resize_split(logfunnel *queue, lf_address address, lf_base_heap *heap);

/* Merges `heap` with a neighbour if that is easy. Returns whichever remains, locked. */
lf_base_heap *lf_resize_merge(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap);

/* Unlocks a base heap that lost items, after merging it if it became sparse. */
LF_INLINE void lf_resize_release(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap)
{
    if (LF_UNLIKELY(heap->count <= LF_SPARSE)) {
        heap = lf_resize_merge(queue, stripe, heap);
    }
    lf_lock_release(&heap->lock);
}

#endif
