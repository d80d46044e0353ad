/*
 * The one write path: the three things that can happen to an id once its base heap is locked. Each
 * takes over that lock and releases it. The caller then runs the effects.
 */
#ifndef LF_CHANGE_H
#define LF_CHANGE_H

#include "funnel/climb.h"
#include "funnel/effects.h"
#include "funnel/resize.h"

/* An id's base heap, locked, and its slot there or LF_NO_SLOT. */
typedef struct lf_position {
    lf_address address;
    lf_base_heap *heap;
    unsigned slot;
} lf_position;

/* The address has a stripe. The caller has passed the gate, and holds no lock of a node. */
LF_INLINE lf_position lf_position_lock(lf_address address, uint64_t id, lf_traits traits)
{
    lf_base_heap *heap = lf_stripe_lock_owner(address.stripe, address.hash, traits);
    return (lf_position){address, heap, lf_base_heap_find(heap, address.hash, id)};
}

LF_INLINE logfunnel_status lf_position_unlock(lf_position position, logfunnel_status status)
{
    lf_lock_release(&position.heap->lock);
    return status;
}

/* Splits the position's base heap if it is full. False when memory ran out; it is locked either
 * way. */
LF_INLINE bool lf_position_make_room(logfunnel *queue, lf_position *position)
{
    if (LF_LIKELY(position->heap->count < LF_SLOTS)) {
        return true;
    }
    lf_base_heap *half = lf_resize_split(queue, position->address, position->heap);
    position->heap = half != NULL ? half : position->heap;
    return half != NULL;
}

/* Takes an item out again that was added under the present hold of the lock, and so went unseen. */
static inline void lf_position_retract(logfunnel *queue, lf_position position, uint64_t id)
{
    unsigned slot = lf_base_heap_find(position.heap, position.address.hash, id);
    if (lf_base_heap_remove(position.heap, slot, queue->geometry.traits)) {
        lf_climb(queue, position.address.stripe, position.heap);
    }
}

/* Puts the item into a base heap with room. */
LF_INLINE void lf_position_fill(logfunnel *queue, lf_position position, lf_key key, uint64_t value,
                                lf_traits traits, lf_effects *effects)
{
    if (lf_base_heap_add(position.heap, position.address.hash, key, value, traits)) {
        /* The floor raises no bound, yet ends a wait. A look that missed it held this lock. */
        effects->leads |= lf_climb(queue, position.address.stripe, position.heap) ||
                          lf_key_equal(key, LF_KEY_FLOOR);
    }
    lf_race_window();
}

/* Unlike the rest, it keeps the lock when it gives FULL, so that the caller may evict. */
LF_INLINE logfunnel_status lf_change_add(logfunnel *queue, lf_position position,
                                         logfunnel_entry entry, lf_traits traits,
                                         lf_effects *effects)
{
    if (lf_closed_flag_is_set(&queue->closed)) {
        return lf_position_unlock(position, LOGFUNNEL_CLOSED);
    }
    lf_race_window();
    if (!lf_item_count_admit(&queue->items)) {
        return LOGFUNNEL_FULL;
    }
    if (!lf_position_make_room(queue, &position)) {
        lf_item_count_withdraw(&queue->items, 1);
        return lf_position_unlock(position, LOGFUNNEL_NO_MEMORY);
    }
    lf_key key = lf_funnel_arrival(queue, entry, traits);
    lf_position_fill(queue, position, key, entry.value, traits, effects);
    if (lf_closed_flag_is_set(&queue->closed)) {
        lf_position_retract(queue, position, entry.id);
        lf_item_count_withdraw(&queue->items, 1);
        return lf_position_unlock(position, LOGFUNNEL_CLOSED);
    }
    lf_race_window();
    lf_item_count_arrived(&queue->items);
    return lf_position_unlock(position, LOGFUNNEL_OK);
}

/* Rewrites a slot, and no more. True if the item at an end may have changed. */
LF_INLINE bool lf_change_slot(logfunnel *queue, lf_base_heap *heap, unsigned slot,
                              logfunnel_entry entry, lf_traits traits)
{
    lf_key old = lf_base_heap_key(heap, slot, traits);
    bool keeps_stamp = traits & LF_STAMPS && old.rank == (entry.priority ^ queue->inversion);
    lf_base_heap_put_value(heap, slot, entry.value, traits);
    return !keeps_stamp &&
           lf_base_heap_change(heap, slot, lf_funnel_arrival(queue, entry, traits), traits);
}

LF_INLINE logfunnel_status lf_change_set(logfunnel *queue, lf_position position,
                                         logfunnel_entry entry, lf_traits traits,
                                         lf_effects *effects)
{
    if (lf_change_slot(queue, position.heap, position.slot, entry, traits)) {
        effects->leads |= lf_climb(queue, position.address.stripe, position.heap);
    }
    return lf_position_unlock(position, LOGFUNNEL_OK);
}

/* Tells the thread's next push of a free slot in its cache. */
LF_INLINE void lf_change_note_vacancy(lf_thread_slot *slot, const lf_stripe *stripe,
                                      const lf_base_heap *heap)
{
    lf_hint_store(&slot->vacancy, lf_hint_at(heap->last_hash - UINT8_MAX, stripe->index));
}

/* The end of every removal, once the nodes above `heap` know of it. */
LF_INLINE void lf_change_finish_removal(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap,
                                        size_t count, lf_effects *effects)
{
    lf_race_window();
    lf_item_count_left(&queue->items, count);
    effects->shrank = true;
    effects->emptied = heap->count == 0;
    lf_resize_release(queue, stripe, heap);
}

LF_INLINE logfunnel_status lf_change_remove(logfunnel *queue, lf_position position,
                                            lf_traits traits, lf_effects *effects)
{
    lf_item_count_leaving(&queue->items, 1);
    if (lf_base_heap_remove(position.heap, position.slot, traits)) {
        lf_climb(queue, position.address.stripe, position.heap);
    }
    lf_change_finish_removal(queue, position.address.stripe, position.heap, 1, effects);
    return LOGFUNNEL_OK;
}

/* Moves the items in the slots of `mask` to `entries` with one climb, runs the effects, and counts
 * them. */
static inline size_t lf_change_remove_all(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap,
                                          uint32_t mask, logfunnel_entry entries[LF_SLOTS])
{
    size_t count = lf_funnel_entries(queue, heap, mask, entries);
    lf_effects effects = {0};
    lf_item_count_leaving(&queue->items, count);
    lf_base_heap_remove_all(heap, mask, queue->geometry.traits);
    lf_climb(queue, stripe, heap);
    lf_change_finish_removal(queue, stripe, heap, count, &effects);
    lf_effects_run(queue, &effects);
    return count;
}

#endif
