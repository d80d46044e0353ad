/* From a hash to its base heap, locked. The caller holds no lock of a node. */
#ifndef LF_LOOKUP_H
#define LF_LOOKUP_H

#include "funnel/funnel.h"
#include "platform/rcu.h"

/* Where an item is, or would go. Its base heap is locked. */
typedef struct lf_position {
    uint64_t hash;
    lf_base_heap *heap;
    unsigned slot; /* or LF_NO_SLOT */
} lf_position;

/* The slow part of lf_lookup_lock, which needs no RCU. */
lf_base_heap *lf_lookup_await(logfunnel *queue, uint64_t hash);

/*
 * Locks the base heap that owns `hash`. The section can end here, because a base heap that owns a
 * hash is not freed while it is locked.
 */
LF_INLINE lf_base_heap *lf_lookup_lock(logfunnel *queue, uint64_t hash, lf_traits traits)
{
    if (LF_LIKELY(lf_rcu_enter())) {
        lf_base_heap *heap = lf_location_table_guess(&lf_funnel_stripe(queue, hash)->table, hash);
        lf_base_heap_prefetch_item(heap, hash, traits);
        bool is_locked = lf_lock_try_briefly(&heap->lock);
        if (LF_LIKELY(is_locked) && LF_UNLIKELY(!lf_base_heap_owns(heap, hash))) {
            lf_lock_release(&heap->lock);
            is_locked = false;
        }
        lf_rcu_leave();
        if (LF_LIKELY(is_locked)) {
            return heap;
        }
    }
    return lf_lookup_await(queue, hash);
}

/* The same out of line, for a caller that is after no one item, or that runs callbacks. */
lf_base_heap *lf_lookup_lock_any(logfunnel *queue, uint64_t hash);

LF_INLINE lf_position lf_lookup_id(logfunnel *queue, uint64_t hash, uint64_t id, lf_traits traits)
{
    lf_base_heap *heap = lf_lookup_lock(queue, hash, traits);
    return (lf_position){hash, heap, lf_base_heap_find(heap, hash, id)};
}

LF_INLINE logfunnel_status lf_position_unlock(lf_position position, logfunnel_status status)
{
    lf_lock_release(&position.heap->lock);
    return status;
}

#endif
