/*
 * The one write path: the three things that can happen to an id once its base heap is locked. The
 * caller runs their effects after it has unlocked.
 */
#ifndef LF_CHANGE_H
#define LF_CHANGE_H

#include "funnel/climb.h"
#include "funnel/effects.h"
#include "funnel/entry.h"
#include "funnel/lookup.h"
#include "funnel/resize.h"

LF_INLINE void lf_change_climb(logfunnel *queue, lf_base_heap *heap, lf_effects *effects)
{
    effects->leads |= lf_climb(queue, lf_funnel_stripe_of(queue, heap), heap);
}

/* Finds the position a free slot, unless it has one, by splits if need be. False when memory ran
 * out. */
LF_INLINE bool lf_change_make_room(logfunnel *queue, lf_position *position, lf_effects *effects)
{
    if (position->slot != LF_NO_SLOT) {
        return true;
    }
    while (LF_UNLIKELY(position->heap->count == LF_SLOTS)) {
        lf_base_heap *half = lf_resize_split(queue, position->heap, position->hash, LF_CUT_EVENLY);
        if (half == NULL) {
            return false;
        }
        position->heap = half;
        effects->split = true;
    }
    position->slot = lf_base_heap_vacancy(position->heap, position->hash);
    return true;
}

/* Puts the item into the position's free slot. */
LF_INLINE void lf_change_fill(logfunnel *queue, lf_position position, lf_record record,
                              lf_traits traits, lf_effects *effects)
{
    if (lf_base_heap_add(position.heap, position.slot, position.hash, record, traits)) {
        lf_change_climb(queue, position.heap, effects);
    }
    lf_race_window();
}

/* Takes an item out again that was added under the present hold of the lock, and so went unseen. */
LF_INLINE void lf_change_retract(logfunnel *queue, lf_position position, lf_effects *effects)
{
    if (lf_base_heap_remove(position.heap, position.slot, lf_funnel_traits(queue))) {
        lf_change_climb(queue, position.heap, effects);
    }
    effects->replaced = true;
}

/* `waiter` is NULL for an add that is not willing to wait. Any other takes its turn. */
LF_INLINE bool lf_change_gives_way(const logfunnel *queue, const lf_waiter *waiter)
{
    return waiter != NULL && lf_wait_queue_is_ahead(&queue->waiters.room, waiter);
}

/*
 * After a waiter's attempt, and before on_drop, which may want to join the line itself. A push that
 * met EXISTS tries another id, and keeps its place.
 */
LF_INLINE void lf_change_end_turn(logfunnel *queue, lf_waiter *waiter, logfunnel_status status)
{
    if (waiter != NULL && status != LOGFUNNEL_FULL && status != LOGFUNNEL_EXISTS) {
        /* Any of those who gave way may be good enough to evict, now that the room is taken. */
        lf_wait_queue_leave(&queue->waiters.room, waiter,
                            lf_has(lf_funnel_traits(queue), LF_EVICTS) ? LF_EVERYONE : 1);
    }
}

/* It keeps the position locked, so that the caller may tell the id first, or evict after FULL. */
LF_INLINE logfunnel_status lf_change_add(logfunnel *queue, lf_call call, lf_position *position,
                                         logfunnel_entry entry, const lf_waiter *waiter,
                                         lf_traits traits, lf_effects *effects)
{
    if (lf_closed_flag_is_set(&queue->closed)) {
        return LOGFUNNEL_CLOSED;
    }
    lf_race_window();
    if (lf_item_count_has_limit(&queue->items) &&
        (lf_change_gives_way(queue, waiter) || !lf_item_count_claim(&queue->items))) {
        return LOGFUNNEL_FULL;
    }
    if (!lf_change_make_room(queue, position, effects)) {
        lf_item_count_withdraw(&queue->items, 1);
        return LOGFUNNEL_NO_MEMORY;
    }
    lf_change_fill(queue, *position, lf_entry_arrive(queue, entry, traits), traits, effects);
    if (lf_closed_flag_is_set(&queue->closed)) {
        lf_change_retract(queue, *position, effects);
        lf_item_count_withdraw(&queue->items, 1);
        return LOGFUNNEL_CLOSED;
    }
    lf_race_window();
    lf_item_count_arrived(&queue->items, call);
    return LOGFUNNEL_OK;
}

/* Rewrites a slot that held `old`, and no more. True if the item at an end may have changed. */
LF_INLINE bool lf_change_slot(logfunnel *queue, lf_position position, logfunnel_entry old,
                              logfunnel_entry entry, lf_traits traits, lf_effects *effects)
{
    effects->replaced = true;
    if (lf_has(traits, LF_STAMPS) && entry.priority == old.priority) {
        entry.second = old.second;
        lf_base_heap_write(position.heap, position.slot, lf_entry_encode(queue, entry, traits),
                           traits);
        return false;
    }
    return lf_base_heap_change(position.heap, position.slot, lf_entry_arrive(queue, entry, traits),
                               traits);
}

/* The rest unlock the base heap. */

LF_INLINE logfunnel_status lf_change_set(logfunnel *queue, lf_position position,
                                         logfunnel_entry old, logfunnel_entry entry,
                                         lf_traits traits, lf_effects *effects)
{
    if (lf_change_slot(queue, position, old, entry, traits, effects)) {
        lf_change_climb(queue, position.heap, effects);
    }
    return lf_position_unlock(position, LOGFUNNEL_OK);
}

/* The end of every removal, once the nodes above `heap` know of it. */
LF_INLINE void lf_change_finish_removal(logfunnel *queue, lf_call call, lf_base_heap *heap,
                                        size_t count, lf_effects *effects)
{
    lf_race_window();
    lf_item_count_left(&queue->items, call, count);
    effects->shrank = true;
    effects->emptied |= heap->count == 0;
    lf_resize_release(queue, heap);
}

LF_INLINE logfunnel_status lf_change_remove(logfunnel *queue, lf_call call, lf_position position,
                                            lf_traits traits, lf_effects *effects)
{
    lf_item_count_leaving(&queue->items, 1);
    if (lf_base_heap_remove(position.heap, position.slot, traits)) {
        lf_change_climb(queue, position.heap, effects);
    }
    lf_change_finish_removal(queue, call, position.heap, 1, effects);
    return LOGFUNNEL_OK;
}

/* The start of a removal of many: moves the slots of `mask` to `entries`, and counts them. */
LF_INLINE size_t lf_change_take_out(logfunnel *queue, lf_base_heap *heap, uint32_t mask,
                                    logfunnel_entry *entries, lf_traits traits)
{
    size_t count = lf_entries_at(queue, heap, mask, entries, traits);
    lf_item_count_leaving(&queue->items, count);
    for (; mask != 0; mask &= mask - 1) {
        lf_base_heap_vacate(heap, lf_lowest_bit(mask), traits);
    }
    lf_base_heap_elect(heap, traits);
    return count;
}

#endif
