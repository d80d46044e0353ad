/* Changing max_size. */
#include "calls/pop.h"

/* The count is read under the top lock, so that two callers do not drop for the same excess. */
LF_OUT_OF_LINE static void drop_worst_if_over(logfunnel *queue)
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_call call = lf_call_begin(&queue->items.slots, traits);
    lf_effects effects = {0};
    lf_route way = lf_route_lock(queue, LF_WORST, traits);
    if (way.heap != NULL && lf_item_count_exceeds(&queue->items, 1)) {
        effects.drops = true;
        effects.dropped = lf_entry_at(queue, way.heap, way.heap->worst_slot, traits);
        lf_pop_route(queue, call, way, way.heap->worst_slot, traits, &effects);
    } else {
        lf_route_unlock(queue, way);
    }
    lf_effects_finish(queue, call, &effects, traits);
}

logfunnel_status logfunnel_set_max_size(logfunnel *queue, size_t max_size)
{
    if (queue == NULL || max_size == 0 || !lf_item_count_has_limit(&queue->items)) {
        return LOGFUNNEL_INVALID;
    }
    lf_thread_slot *pin = lf_call_pin(&queue->items.slots);
    lf_item_count_set_limit(&queue->items, max_size);
    lf_wait_queue_notify(&queue->waiters.room, 1);
    while (lf_has(lf_funnel_traits(queue), LF_EVICTS) &&
           lf_item_count_settles_above_limit(&queue->items)) {
        drop_worst_if_over(queue);
    }
    lf_call_unpin(pin);
    return LOGFUNNEL_OK;
}
