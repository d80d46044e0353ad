/* The write path with a caller's rule. */
#include "calls/pop.h"
#include "funnel/change.h"

typedef struct judge {
    logfunnel_modify_fn fn;
    void *context;
} judge;

/* What to do with `*entry`: OK to store it or `*deletes`, UNCHANGED to keep things, or INVALID. */
static logfunnel_status ask(const logfunnel *queue, judge caller, logfunnel_entry *entry,
                            bool present, bool *deletes)
{
    uint64_t id = entry->id;
    lf_shield shield = lf_thread_shield();
    logfunnel_verdict verdict = caller.fn(caller.context, entry, present);
    lf_thread_unshield(shield);
    *deletes = verdict == LOGFUNNEL_DELETE;
    switch (verdict) {
    case LOGFUNNEL_KEEP:
        return present ? LOGFUNNEL_UNCHANGED : LOGFUNNEL_NOT_FOUND;
    case LOGFUNNEL_DELETE:
        return present ? LOGFUNNEL_OK : LOGFUNNEL_NOT_FOUND;
    case LOGFUNNEL_STORE:
        return entry->id == id && lf_funnel_keeps(queue, *entry) ? LOGFUNNEL_OK : LOGFUNNEL_INVALID;
    }
    return LOGFUNNEL_INVALID;
}

static logfunnel_status modify_position(logfunnel *queue, lf_position position, uint64_t id,
                                        judge caller, lf_effects *effects)
{
    lf_traits traits = queue->geometry.traits;
    bool present = position.slot != LF_NO_SLOT;
    logfunnel_entry entry = present ? lf_funnel_entry(queue, position.heap, position.slot, traits)
                                    : (logfunnel_entry){.id = id};
    bool deletes = false;
    logfunnel_status status = ask(queue, caller, &entry, present, &deletes);
    if (status != LOGFUNNEL_OK) {
        return lf_position_unlock(position, status);
    }
    if (present) {
        return deletes ? lf_change_remove(queue, position, traits, effects)
                       : lf_change_set(queue, position, entry, traits, effects);
    }
    status = lf_change_add(queue, position, entry, traits, effects);
    return status == LOGFUNNEL_FULL ? lf_position_unlock(position, status) : status;
}

/*
 * Makes the id's stripe. If there is no memory for it the caller is still asked, under the birth
 * lock, which keeps the id absent meanwhile as its base heap's lock would.
 */
static logfunnel_status make_stripe_or_ask(logfunnel *queue, lf_address *address, uint64_t id,
                                           judge caller)
{
    logfunnel_status status = LOGFUNNEL_OK;
    lf_lock_acquire(&queue->birth_lock);
    address->stripe =
        lf_funnel_make_stripe_locked(queue, lf_funnel_stripe_index(queue, id, address->hash));
    if (address->stripe == NULL) {
        bool deletes = false;
        status = ask(queue, caller, &(logfunnel_entry){.id = id}, false, &deletes);
        status = status == LOGFUNNEL_OK ? lf_funnel_refusal(queue) : status;
    }
    lf_lock_release(&queue->birth_lock);
    return status;
}

logfunnel_status logfunnel_modify(logfunnel *queue, uint64_t id, logfunnel_modify_fn fn,
                                  void *context)
{
    if (queue == NULL || fn == NULL) {
        return LOGFUNNEL_INVALID;
    }
    judge caller = {fn, context};
    lf_address address = lf_funnel_address(queue, id);
    if (address.stripe == NULL) {
        logfunnel_status status = make_stripe_or_ask(queue, &address, id, caller);
        if (address.stripe == NULL) {
            return status;
        }
    }
    lf_effects effects = {0};
    lf_starvation_gate_pass(&queue->gate);
    lf_position position = lf_position_lock(address, id, queue->geometry.traits);
    logfunnel_status status = modify_position(queue, position, id, caller, &effects);
    lf_effects_run(queue, &effects);
    return status;
}

static void store_on_route(logfunnel *queue, lf_route way, unsigned slot, logfunnel_entry entry)
{
    lf_traits traits = queue->geometry.traits;
    lf_key before = lf_top_winner(&queue->top, LF_BEST, traits);
    if (lf_change_slot(queue, way.heap, slot, entry, traits)) {
        lf_route_replay(queue, way, traits);
    }
    lf_effects effects = {.leads =
                              lf_key_beats(lf_top_winner(&queue->top, LF_BEST, traits), before)};
    lf_route_unlock(queue, way);
    lf_effects_run(queue, &effects);
}

/* The whole route stays locked while the caller decides, so that the entry is still the best. */
logfunnel_status logfunnel_modify_best(logfunnel *queue, logfunnel_modify_fn fn, void *context)
{
    if (queue == NULL || fn == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_route way = lf_route_lock(queue, LF_BEST, queue->geometry.traits);
    if (way.heap->count == 0) {
        lf_route_unlock(queue, way);
        lf_effects_settle(queue);
        return LOGFUNNEL_EMPTY;
    }
    unsigned slot = lf_base_heap_slot_at(way.heap, LF_BEST);
    logfunnel_entry entry = lf_funnel_entry(queue, way.heap, slot, queue->geometry.traits);
    bool deletes = false;
    uint64_t deadline = entry.priority;
    logfunnel_status status = ask(queue, (judge){fn, context}, &entry, true, &deletes);
    bool keeps_deadline = status != LOGFUNNEL_OK || (!deletes && entry.priority == deadline);
    if (status != LOGFUNNEL_OK) {
        lf_route_unlock(queue, way);
    } else if (deletes) {
        lf_pop_route(queue, way, slot);
    } else {
        store_on_route(queue, way, slot, entry);
    }
    /* A loop that handles timers in place ends here, and never pops. */
    if (lf_poll_fd_is_open(&queue->waiters.timer) &&
        (keeps_deadline || lf_waiters_deadline(&queue->waiters) > lf_clock_now())) {
        lf_waiters_reset_timer(&queue->waiters);
    }
    return status;
}
