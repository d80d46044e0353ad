/*
 * Why an eviction is one atomic step. The newcomer first goes into its base heap and climbs, on
 * trial. That base heap stays locked, so any call that would meet it waits. The add then descends
 * to the worst item. With that route locked and the queue certainly full, the worst leaves and the
 * newcomer stays, at one instant. If anything is amiss, the newcomer is taken out again unseen.
 *
 * Two items on trial could each block the other's descent for ever, so evictions take turns.
 */
#include "funnel/evict.h"

#include "funnel/descent.h"

/* A short cut for most of a stream: no item is below the worst end's bound, however stale. */
static bool is_hopeless(logfunnel *queue, lf_record record, lf_traits traits)
{
    lf_lock_acquire(&queue->top.lock);
    bool hopeless = lf_key_beats(lf_key_at_end(lf_record_key(record, traits), LF_WORST),
                                 lf_top_winner(&queue->top, LF_WORST, traits),
                                 lf_traits_at(traits, LF_WORST)) &&
                    lf_item_count_is_full(&queue->items);
    lf_lock_release(&queue->top.lock);
    return hopeless;
}

/* With the route to the worst locked. OK if that item must go. */
static logfunnel_status judge(logfunnel *queue, lf_route way, lf_position newcomer,
                              lf_eviction *eviction)
{
    lf_race_window();
    bool is_full = lf_item_count_is_full(&queue->items);
    if (lf_closed_flag_is_set(&queue->closed)) {
        return LOGFUNNEL_CLOSED;
    }
    eviction->wants_another = !is_full;
    bool is_worst = way.heap == newcomer.heap && way.heap->worst_slot == newcomer.slot;
    return !is_full || is_worst ? LOGFUNNEL_FULL : LOGFUNNEL_OK;
}

/* For a newcomer on trial, whose base heap stays locked. So the queue is not empty. */
static logfunnel_status displace_worst(logfunnel *queue, lf_position newcomer,
                                       lf_eviction *eviction, lf_effects *effects)
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_descent descent = {LF_WORST, traits, newcomer.heap,
                          eviction->starves ? &eviction->awaited : NULL};
    lf_route way;
    lf_lock_acquire(&queue->top.lock);
    if (!lf_descend(queue, descent, &way)) {
        eviction->wants_another = true;
        return LOGFUNNEL_FULL;
    }
    LF_ASSUME(way.heap != NULL);
    logfunnel_status status = judge(queue, way, newcomer, eviction);
    if (status == LOGFUNNEL_OK) {
        effects->replaced = true;
        effects->drops = true;
        effects->dropped = lf_entry_at(queue, way.heap, way.heap->worst_slot, traits);
        lf_base_heap_remove(way.heap, way.heap->worst_slot, traits);
        lf_route_replay(queue, way, traits);
    }
    lf_route_unlock_above_heap(queue, way, traits);
    if (way.heap != newcomer.heap) {
        lf_resize_release(queue, way.heap);
    }
    return status;
}

logfunnel_status lf_evict(logfunnel *queue, lf_position *position, logfunnel_entry entry,
                          lf_eviction *eviction, lf_effects *effects)
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_record record = lf_entry_arrive(queue, entry, traits);
    if (!eviction->has_turn) {
        if (is_hopeless(queue, record, traits)) {
            return lf_closed_flag_is_set(&queue->closed) ? LOGFUNNEL_CLOSED : LOGFUNNEL_FULL;
        }
        eviction->has_turn = lf_lock_try(&queue->evict_lock);
    }
    if (!eviction->has_turn) {
        eviction->wants_another = true;
        return LOGFUNNEL_FULL;
    }
    if (!lf_change_make_room(queue, position, effects)) {
        return LOGFUNNEL_NO_MEMORY;
    }
    lf_change_fill(queue, *position, record, traits, effects);
    logfunnel_status status = displace_worst(queue, *position, eviction, effects);
    if (status != LOGFUNNEL_OK) {
        lf_change_retract(queue, *position, effects);
    }
    return status;
}

/* Waits as a pop does: it spins, then shuts the gate and sleeps on whichever lock is in the way. */
static void await_next_attempt(logfunnel *queue, lf_eviction *eviction)
{
    if (!eviction->has_turn) {
        lf_lock_acquire(&queue->evict_lock);
        eviction->has_turn = true;
    } else if (eviction->backoff.spins < LF_SPIN_ROUNDS) {
        lf_backoff_spin(&eviction->backoff);
    } else if (!eviction->starves) {
        lf_starvation_gate_shut(&queue->gate);
        eviction->starves = true;
    } else if (eviction->awaited != NULL) {
        lf_lock_sleep(eviction->awaited, &eviction->backoff);
        eviction->awaited = NULL;
    }
}

bool lf_eviction_goes_on(logfunnel *queue, lf_eviction *eviction)
{
    if (eviction->wants_another) {
        eviction->wants_another = false;
        await_next_attempt(queue, eviction);
        return true;
    }
    if (eviction->starves) {
        lf_starvation_gate_open(&queue->gate);
    }
    if (eviction->has_turn) {
        lf_lock_release(&queue->evict_lock);
    }
    return false;
}
