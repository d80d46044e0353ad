/* The write path with a caller's rule. */
#include "calls/pop.h"
#include "funnel/keys.h"

typedef struct judge {
    logfunnel_modify_fn fn;
    void *context;
    const logfunnel_key *key; /* that it asked for, if any */
} judge;

typedef struct ruling {
    logfunnel_status status; /* OK to carry it out, and else the call's result */
    bool deletes;
    logfunnel_entry entry;
} ruling;

static bool keeps_key(const logfunnel *queue, judge caller, logfunnel_entry old, bool present,
                      uint64_t value)
{
    if (queue->key_of == NULL || (present && value == old.value)) {
        return true;
    }
    if (!present && caller.key == NULL) {
        return false;
    }
    return lf_keys_are_equal(present ? lf_keys_of(queue, old.value) : *caller.key,
                             lf_keys_of(queue, value));
}

static ruling ask(const logfunnel *queue, judge caller, logfunnel_entry old, bool present)
{
    logfunnel_entry entry = old;
    lf_shield shield = lf_thread_shield();
    logfunnel_verdict verdict = caller.fn(caller.context, &entry, present);
    lf_thread_unshield(shield);
    switch (verdict) {
    case LOGFUNNEL_KEEP:
        return (ruling){present ? LOGFUNNEL_UNCHANGED : LOGFUNNEL_NOT_FOUND, false, old};
    case LOGFUNNEL_DELETE:
        return (ruling){present ? LOGFUNNEL_OK : LOGFUNNEL_NOT_FOUND, true, old};
    case LOGFUNNEL_STORE:
        if (entry.id == old.id && lf_entry_fits(entry, lf_funnel_traits(queue)) &&
            keeps_key(queue, caller, old, present, entry.value)) {
            return (ruling){LOGFUNNEL_OK, false, entry};
        }
    }
    return (ruling){LOGFUNNEL_INVALID, false, old};
}

static logfunnel_status modify_position(logfunnel *queue, lf_call call, lf_position position,
                                        uint64_t id, judge caller, lf_effects *effects)
{
    lf_traits traits = lf_funnel_traits(queue);
    bool present = position.slot != LF_NO_SLOT;
    logfunnel_entry old = present ? lf_entry_at(queue, position.heap, position.slot, traits)
                                  : (logfunnel_entry){.id = id};
    ruling made = ask(queue, caller, old, present);
    if (made.status == LOGFUNNEL_OK && present) {
        return made.deletes ? lf_change_remove(queue, call, position, traits, effects)
                            : lf_change_set(queue, position, old, made.entry, traits, effects);
    }
    if (made.status == LOGFUNNEL_OK) {
        made.status = lf_change_add(queue, call, &position, made.entry, NULL, traits, effects);
    }
    return lf_position_unlock(position, made.status);
}

static logfunnel_status modify(logfunnel *queue, uint64_t id, judge caller)
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_call call = lf_call_begin(&queue->items.slots, traits);
    lf_effects effects = {0};
    lf_starvation_gate_pass(&queue->gate);
    lf_position position = caller.key != NULL
                               ? lf_keys_look_up(queue, *caller.key)
                               : lf_lookup_id(queue, lf_funnel_hash(queue, id, traits), id, traits);
    logfunnel_status status = modify_position(
        queue, call, position, caller.key != NULL ? position.hash : id, caller, &effects);
    lf_effects_finish(queue, call, &effects, traits);
    return status;
}

logfunnel_status logfunnel_modify(logfunnel *queue, uint64_t id, logfunnel_modify_fn fn,
                                  void *context)
{
    if (queue == NULL || fn == NULL) {
        return LOGFUNNEL_INVALID;
    }
    return modify(queue, id, (judge){fn, context, NULL});
}

logfunnel_status logfunnel_modify_key(logfunnel *queue, logfunnel_key key, logfunnel_modify_fn fn,
                                      void *context)
{
    if (queue == NULL || fn == NULL || !lf_keys_are_usable(queue, key)) {
        return LOGFUNNEL_INVALID;
    }
    return modify(queue, 0, (judge){fn, context, &key});
}

static void store_on_route(logfunnel *queue, lf_route way, logfunnel_entry old,
                           logfunnel_entry entry, lf_effects *effects)
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_position position = {.heap = way.heap, .slot = way.heap->best_slot};
    if (lf_change_slot(queue, position, old, entry, traits, effects)) {
        lf_route_replay_stripe(queue, way, traits);
        effects->leads = lf_top_set_bounds(&queue->top, queue->published, way.stripe, traits);
    }
    lf_route_unlock(queue, way);
}

/* The whole route stays locked while the caller decides, so that the entry is still the best. */
static logfunnel_status modify_route(logfunnel *queue, lf_call call, lf_route way, judge caller)
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_effects effects = {0};
    logfunnel_entry old = lf_entry_at(queue, way.heap, way.heap->best_slot, traits);
    ruling made = ask(queue, caller, old, true);
    if (made.status != LOGFUNNEL_OK) {
        lf_route_unlock(queue, way);
    } else if (made.deletes) {
        lf_pop_route(queue, call, way, way.heap->best_slot, traits, &effects);
    } else {
        store_on_route(queue, way, old, made.entry, &effects);
    }
    lf_effects_run(queue, &effects, traits);
    /* A loop that handles timers in place ends here, and never pops. */
    bool keeps_deadline = !made.deletes && made.entry.priority == old.priority;
    if (lf_poll_fd_is_open(&queue->waiters.timer)) {
        if (!keeps_deadline) {
            lf_descent_finds_item(queue);
        }
        if (keeps_deadline || lf_waiters_deadline(&queue->waiters) > lf_clock_now()) {
            lf_waiters_reset_timer(&queue->waiters);
        }
    }
    return made.status;
}

logfunnel_status logfunnel_modify_best(logfunnel *queue, logfunnel_modify_fn fn, void *context)
{
    if (queue == NULL || fn == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_traits traits = lf_funnel_traits(queue);
    lf_call call = lf_call_begin(&queue->items.slots, traits);
    logfunnel_status status = LOGFUNNEL_EMPTY;
    lf_route way = lf_route_lock(queue, LF_BEST, traits);
    if (way.heap != NULL) {
        status = modify_route(queue, call, way, (judge){fn, context, NULL});
    } else {
        lf_route_unlock(queue, way);
        lf_effects_settle(queue);
    }
    lf_call_end(call, traits);
    return status;
}
