/* The paper's find-max and delete-max. funnel/descent.h says why they are exact. */
#include "calls/pop.h"

LF_INLINE bool pop(logfunnel *queue, lf_pick pick, const logfunnel_stop *stop,
                   logfunnel_entry *entry, lf_traits traits)
{
    lf_call call = lf_call_begin(&queue->items.slots, traits);
    lf_effects effects = {0};
    lf_end end = lf_pick_end(pick, traits);
    call.thread->pops++;
    lf_route way = lf_route_lock(queue, end, traits);
    bool found = way.heap != NULL;
    unsigned slot = 0;
    if (LF_LIKELY(found)) {
        slot = lf_base_heap_slot_at(way.heap, end);
        logfunnel_entry winner = lf_entry_at(queue, way.heap, slot, traits);
        found = lf_pick_admits(pick, winner.priority ^ queue->inversion, traits) &&
                !lf_stop_is_set(stop);
        if (LF_LIKELY(found)) {
            *entry = winner;
        }
    }
    if (LF_LIKELY(found && !pick.leaves)) {
        lf_pop_route(queue, call, way, slot, traits, &effects);
        lf_effects_run(queue, &effects, traits);
        if (lf_has(traits, LF_VALUES) && pick.strips && LF_UNLIKELY(queue->on_drop != NULL)) {
            lf_effects_end_with_drop(queue, call, *entry, traits);
            return true;
        }
    } else {
        lf_route_unlock(queue, way);
    }
    lf_call_end(call, traits);
    return found;
}

LF_TUNED LF_OUT_OF_LINE bool lf_pop_commonly(logfunnel *queue, lf_pick pick, logfunnel_entry *entry)
{
    return LF_CALL_COMMON(lf_funnel_traits(queue), pop, queue, pick, NULL, entry);
}

LF_OUT_OF_LINE bool lf_pop_unless_stopped(logfunnel *queue, lf_pick pick,
                                          const logfunnel_stop *stop, logfunnel_entry *entry)
{
    return pop(queue, pick, stop, entry, lf_funnel_traits(queue));
}

logfunnel_status logfunnel_peek(logfunnel *queue, logfunnel_item *item)
{
    if (queue == NULL || item == NULL) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_entry entry;
    if (!lf_pop(queue, (lf_pick){.leaves = true}, &entry)) {
        return LOGFUNNEL_EMPTY;
    }
    *item = lf_entry_item(entry);
    return LOGFUNNEL_OK;
}

logfunnel_status logfunnel_pop(logfunnel *queue, logfunnel_item *item)
{
    if (queue == NULL || item == NULL) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_entry entry;
    if (!lf_pop(queue, (lf_pick){.strips = true}, &entry)) {
        lf_effects_settle(queue);
        return LOGFUNNEL_EMPTY;
    }
    *item = lf_entry_item(entry);
    return LOGFUNNEL_OK;
}

logfunnel_status logfunnel_pop_due(logfunnel *queue, uint64_t limit, logfunnel_item *items,
                                   size_t room, size_t *count)
{
    if (queue == NULL || items == NULL || room == 0 || count == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_thread_slot *pin = lf_call_pin(&queue->items.slots);
    lf_pick pick = {.least = limit ^ queue->inversion, .strips = true};
    size_t taken = 0;
    for (logfunnel_entry entry; taken < room && lf_pop(queue, pick, &entry); taken++) {
        items[taken] = lf_entry_item(entry);
    }
    if (taken < room) {
        lf_effects_settle(queue);
    }
    *count = taken;
    lf_call_unpin(pin);
    return taken != 0 ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY;
}
