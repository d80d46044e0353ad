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
static bool is_hopeless(logfunnel *queue, lf_key key, lf_traits traits)
{
    lf_lock_acquire(&queue->top.lock);
    bool hopeless = lf_key_beats(lf_key_at_end(key, LF_WORST, traits),
                                 lf_top_winner(&queue->top, LF_WORST, traits)) &&
                    lf_item_count_is_full(&queue->items);
    lf_lock_release(&queue->top.lock);
    return hopeless;
}

/* With the route to the worst locked. OK if that item must go. */
static logfunnel_status judge(logfunnel *queue, lf_route way, uint64_t newcomer,
                              lf_eviction *eviction)
{
    lf_race_window();
    bool is_full = lf_item_count_is_full(&queue->items);
    if (lf_closed_flag_is_set(&queue->closed)) {
        return LOGFUNNEL_CLOSED;
    }
    eviction->wants_another = !is_full;
    bool is_worst = lf_cell_id(way.heap->slots[way.heap->worst_slot]) == newcomer;
    return !is_full || is_worst ? LOGFUNNEL_FULL : LOGFUNNEL_OK;
}

/* For a newcomer on trial in `held`, which stays locked. */
static logfunnel_status displace_worst(logfunnel *queue, lf_base_heap *held, uint64_t newcomer,
                                       lf_eviction *eviction, lf_effects *effects)
{
    lf_traits traits = queue->geometry.traits;
    lf_descent descent = {LF_WORST, traits, held, eviction->starves ? &eviction->awaited : NULL};
    lf_route way;
    lf_lock_acquire(&queue->top.lock);
    if (!lf_descend(queue, descent, &way)) {
        eviction->wants_another = true;
        return LOGFUNNEL_FULL;
    }
    logfunnel_status status = judge(queue, way, newcomer, eviction);
    if (status == LOGFUNNEL_OK) {
        effects->drops = true;
        effects->dropped = lf_funnel_entry(queue, way.heap, way.heap->worst_slot, traits);
        lf_base_heap_remove(way.heap, way.heap->worst_slot, traits);
        lf_route_replay(queue, way, traits);
    }
    lf_route_unlock_above_heap(queue, way, queue->geometry.traits);
    if (way.heap != held) {
        lf_resize_release(queue, way.stripe, way.heap);
    }
    return status;
}

logfunnel_status lf_evict(logfunnel *queue, lf_position position, logfunnel_entry entry,
                          lf_eviction *eviction, lf_effects *effects)
{
    lf_traits traits = queue->geometry.traits;
    lf_key key = lf_funnel_arrival(queue, entry, traits);
    if (!eviction->has_turn) {
        if (is_hopeless(queue, key, traits)) {
            return lf_position_unlock(position, lf_closed_flag_is_set(&queue->closed)
                                                    ? LOGFUNNEL_CLOSED
                                                    : LOGFUNNEL_FULL);
        }
        eviction->has_turn = lf_lock_try(&queue->evict_lock);
    }
    if (!eviction->has_turn) {
        eviction->wants_another = true;
        return lf_position_unlock(position, LOGFUNNEL_FULL);
    }
    if (!lf_position_make_room(queue, &position)) {
        return lf_position_unlock(position, LOGFUNNEL_NO_MEMORY);
    }
    lf_position_fill(queue, position, key, entry.value, traits, effects);
    logfunnel_status status = displace_worst(queue, position.heap, entry.id, eviction, effects);
    if (status != LOGFUNNEL_OK) {
        lf_position_retract(queue, position, entry.id);
    }
    return lf_position_unlock(position, status);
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
