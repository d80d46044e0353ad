/* The paper's find-max and delete-max. funnel/descent.h says why they are exact. */
#include "calls/pop.h"

#include "funnel/change.h"
#include "funnel/prefetch.h"

LF_INLINE void pop_route(logfunnel *queue, lf_route way, unsigned slot, lf_traits traits)
{
    lf_item_count_leaving(&queue->items, 1);
    lf_base_heap_remove(way.heap, slot, traits);
    lf_route_replay(queue, way, traits);
    lf_address next = {.stripe = way.stripe};
    if (lf_prefetch_start(queue, way.stripe, &next.hash, traits)) {
        lf_prefetch_advance(queue, &queue->top.prefetch, next, traits);
    }
    lf_route_unlock_above_heap(queue, way, traits);

    lf_effects effects = {0};
    lf_change_note_vacancy(lf_thread_slots_mine(&queue->items.slots).slot, way.stripe, way.heap);
    lf_change_finish_removal(queue, way.stripe, way.heap, 1, &effects);
    lf_effects_run(queue, &effects);
}

LF_INLINE bool pop(logfunnel *queue, lf_pick pick, logfunnel_entry *entry, lf_traits traits)
{
    lf_end end = traits & LF_BOTH_ENDS ? pick.end : LF_BEST;
    lf_route way = lf_route_lock(queue, end, traits);
    bool found = way.heap->count != 0 && way.heap->best_rank >= pick.least;
    unsigned slot = found ? lf_base_heap_slot_at(way.heap, end) : 0;
    *entry = lf_funnel_entry(queue, way.heap, slot, traits);
    if (found && !pick.leaves) {
        pop_route(queue, way, slot, traits);
    } else {
        lf_route_unlock(queue, way);
    }
    return found;
}

void lf_pop_route(logfunnel *queue, lf_route way, unsigned slot)
{
    pop_route(queue, way, slot, queue->geometry.traits);
}

bool lf_pop(logfunnel *queue, lf_pick pick, logfunnel_entry *entry)
{
    lf_traits traits = queue->geometry.traits;
    return LF_CALL_WITH(traits, pop, queue, pick, entry);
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
    *item = (logfunnel_item){entry.id, entry.priority};
    return LOGFUNNEL_OK;
}

logfunnel_status logfunnel_pop(logfunnel *queue, logfunnel_item *item)
{
    if (queue == NULL || item == NULL) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_entry entry;
    lf_pick best = {LF_BEST, 0, false};
    if (!(queue->geometry.traits == LF_PLAIN ? pop(queue, best, &entry, LF_PLAIN)
                                             : lf_pop(queue, best, &entry))) {
        lf_effects_settle(queue);
        return LOGFUNNEL_EMPTY;
    }
    *item = lf_effects_strip(queue, entry);
    return LOGFUNNEL_OK;
}
