/*
 * Every call on one id is the same four steps: find the base heap under RCU, lock it, change it,
 * and climb if an end of it changed. The calls differ only in a rule. On the usual kind of queue
 * that is a constant at each call site, so that each gets code of its own.
 */
#include "calls/write.h"

#include "funnel/evict.h"

/* What a call does to an item that is in the queue. */
typedef enum action {
    REFUSE,
    SET,
    SET_IF_BETTER,
    SET_IF_LARGER,
    SET_IF_SMALLER,
    SET_IF_EXPECTED,
    REMOVE,
    READ,
} action;

typedef struct rule {
    action if_present;
    bool adds;     /* if the id is absent */
    bool is_whole; /* an entry call, which sets the second and the value, and can receive one */
} rule;

typedef struct request {
    logfunnel_entry entry;
    uint64_t expected;
    logfunnel_entry found; /* if the id is present */
} request;

LF_INLINE bool condition_holds(const logfunnel *queue, rule call, const request *given,
                               lf_traits traits)
{
    uint64_t present = given->found.priority;
    switch (call.if_present) {
    case SET_IF_BETTER:
        /* A stamp is not the caller's to offer. */
        traits = call.is_whole && !(traits & LF_STAMPS) ? traits : LF_PLAIN;
        return lf_key_beats(lf_funnel_key(queue, given->entry, traits),
                            lf_funnel_key(queue, given->found, traits));
    case SET_IF_LARGER:
        return given->entry.priority > present;
    case SET_IF_SMALLER:
        return given->entry.priority < present;
    case SET_IF_EXPECTED:
        return given->expected == present;
    default:
        return true;
    }
}

LF_INLINE logfunnel_status perform_on_present(logfunnel *queue, lf_position position, rule call,
                                              request *given, lf_traits traits, lf_effects *effects)
{
    given->found = lf_funnel_entry(queue, position.heap, position.slot, traits);
    if (call.if_present == REFUSE || call.if_present == READ) {
        return lf_position_unlock(position,
                                  call.if_present == READ ? LOGFUNNEL_OK : LOGFUNNEL_EXISTS);
    }
    effects->dropped = given->found;
    if (call.if_present == REMOVE) {
        effects->drops = traits & LF_VALUES && !call.is_whole;
        return lf_change_remove(queue, position, traits, effects);
    }
    if (!condition_holds(queue, call, given, traits)) {
        return lf_position_unlock(position, LOGFUNNEL_UNCHANGED);
    }
    logfunnel_entry entry = given->entry;
    if (!call.is_whole) {
        entry.second = given->found.second;
        entry.value = given->found.value;
    }
    effects->drops = traits & LF_VALUES && entry.value != given->found.value;
    return lf_change_set(queue, position, entry, traits, effects);
}

LF_INLINE logfunnel_status perform(logfunnel *queue, lf_address address, rule call, request *given,
                                   lf_traits traits, lf_eviction *eviction, lf_effects *effects)
{
    lf_position position = lf_position_lock(address, given->entry.id, traits);
    if (position.slot != LF_NO_SLOT) {
        return perform_on_present(queue, position, call, given, traits, effects);
    }
    if (!call.adds) {
        return lf_position_unlock(position, LOGFUNNEL_NOT_FOUND);
    }
    logfunnel_status status = lf_change_add(queue, position, given->entry, traits, effects);
    if (LF_LIKELY(status != LOGFUNNEL_FULL)) {
        return status;
    }
    return traits & LF_EVICTS ? lf_evict(queue, position, given->entry, eviction, effects)
                              : lf_position_unlock(position, status);
}

LF_INLINE logfunnel_status perform_with_effects(logfunnel *queue, lf_address address, rule call,
                                                request *given, lf_traits traits)
{
    lf_effects effects = {0};
    lf_eviction eviction = {0};
    logfunnel_status status;
    lf_starvation_gate_pass(&queue->gate);
    do {
        status = perform(queue, address, call, given, traits, &eviction, &effects);
    } while (traits & LF_EVICTS && lf_eviction_goes_on(queue, &eviction));
    lf_effects_run(queue, &effects);
    return status;
}

/* Any rule on any queue. An address without a stripe may be older than the stripe, in a batch. */
static logfunnel_status run_generally(logfunnel *queue, lf_address address, rule call,
                                      request *given)
{
    if (address.stripe == NULL) {
        uint64_t index = lf_funnel_stripe_index(queue, given->entry.id, address.hash);
        address.stripe =
            call.adds ? lf_funnel_make_stripe(queue, index) : lf_funnel_stripe(queue, index);
    }
    if (address.stripe == NULL) {
        return call.adds ? lf_funnel_refusal(queue) : LOGFUNNEL_NOT_FOUND;
    }
    lf_traits traits = queue->geometry.traits;
    return LF_CALL_WITH(traits, perform_with_effects, queue, address, call, given);
}

LF_INLINE logfunnel_status run_at(logfunnel *queue, lf_address address, rule call, request *given)
{
    lf_traits usual = call.is_whole ? LF_VALUES : LF_PLAIN;
    if (LF_LIKELY(queue->geometry.traits == usual && address.stripe != NULL)) {
        return perform_with_effects(queue, address, call, given, usual);
    }
    /* A copy, so that the original can live in registers above. */
    request copy = *given;
    logfunnel_status status = run_generally(queue, address, call, &copy);
    given->found = copy.found;
    return status;
}

LF_INLINE logfunnel_status run(logfunnel *queue, rule call, request *given)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    return run_at(queue, lf_funnel_address(queue, given->entry.id), call, given);
}

LF_INLINE logfunnel_status run_op(logfunnel *queue, logfunnel_op op, lf_address address,
                                  bool is_whole, request *given)
{
    switch (op) {
    case LOGFUNNEL_OP_INSERT:
        return run_at(queue, address, (rule){REFUSE, .adds = true, .is_whole = is_whole}, given);
    case LOGFUNNEL_OP_PUT:
        return run_at(queue, address, (rule){SET, .adds = true, .is_whole = is_whole}, given);
    case LOGFUNNEL_OP_OFFER:
        return run_at(queue, address, (rule){SET_IF_BETTER, .adds = true, .is_whole = is_whole},
                      given);
    case LOGFUNNEL_OP_UPDATE:
        return run_at(queue, address, (rule){SET, .is_whole = is_whole}, given);
    case LOGFUNNEL_OP_REMOVE:
        return run_at(queue, address, (rule){REMOVE, .is_whole = is_whole}, given);
    default:
        return LOGFUNNEL_INVALID;
    }
}

logfunnel_status lf_write_item(logfunnel *queue, logfunnel_op op, lf_address address,
                               logfunnel_item item)
{
    return run_op(queue, op, address, false, &(request){.entry = {item.id, item.priority, 0, 0}});
}

logfunnel_status lf_write_entry(logfunnel *queue, logfunnel_op op, lf_address address,
                                logfunnel_entry *entry)
{
    bool removes = op == LOGFUNNEL_OP_REMOVE;
    if (!removes && !lf_funnel_keeps(queue, *entry)) {
        return LOGFUNNEL_INVALID;
    }
    request given = {.entry = *entry};
    logfunnel_status status = run_op(queue, op, address, true, &given);
    if (removes && status == LOGFUNNEL_OK) {
        *entry = given.found;
    }
    return status;
}

LF_INLINE logfunnel_status write_priority(logfunnel *queue, rule call, uint64_t id,
                                          uint64_t priority)
{
    return run(queue, call, &(request){.entry = {id, priority, 0, 0}});
}

logfunnel_status logfunnel_insert(logfunnel *queue, uint64_t id, uint64_t priority)
{
    return write_priority(queue, (rule){.if_present = REFUSE, .adds = true}, id, priority);
}

logfunnel_status logfunnel_put(logfunnel *queue, uint64_t id, uint64_t priority)
{
    return write_priority(queue, (rule){.if_present = SET, .adds = true}, id, priority);
}

logfunnel_status logfunnel_offer(logfunnel *queue, uint64_t id, uint64_t priority)
{
    return write_priority(queue, (rule){.if_present = SET_IF_BETTER, .adds = true}, id, priority);
}

logfunnel_status logfunnel_update(logfunnel *queue, uint64_t id, uint64_t priority)
{
    return write_priority(queue, (rule){.if_present = SET}, id, priority);
}

logfunnel_status logfunnel_increase(logfunnel *queue, uint64_t id, uint64_t priority)
{
    return write_priority(queue, (rule){.if_present = SET_IF_LARGER}, id, priority);
}

logfunnel_status logfunnel_decrease(logfunnel *queue, uint64_t id, uint64_t priority)
{
    return write_priority(queue, (rule){.if_present = SET_IF_SMALLER}, id, priority);
}

logfunnel_status logfunnel_compare_update(logfunnel *queue, uint64_t id, uint64_t *expected,
                                          uint64_t priority)
{
    if (expected == NULL) {
        return LOGFUNNEL_INVALID;
    }
    request given = {.entry = {id, priority, 0, 0}, .expected = *expected};
    logfunnel_status status = run(queue, (rule){.if_present = SET_IF_EXPECTED}, &given);
    if (status == LOGFUNNEL_UNCHANGED) {
        *expected = given.found.priority;
    }
    return status;
}

LF_INLINE logfunnel_status read_priority(logfunnel *queue, action if_present, uint64_t id,
                                         uint64_t *priority)
{
    request given = {.entry.id = id};
    logfunnel_status status = run(queue, (rule){.if_present = if_present}, &given);
    if (status == LOGFUNNEL_OK && priority != NULL) {
        *priority = given.found.priority;
    }
    return status;
}

logfunnel_status logfunnel_remove(logfunnel *queue, uint64_t id, uint64_t *priority)
{
    return read_priority(queue, REMOVE, id, priority);
}

logfunnel_status logfunnel_get(logfunnel *queue, uint64_t id, uint64_t *priority)
{
    return read_priority(queue, READ, id, priority);
}

static logfunnel_status read_entry(logfunnel *queue, action if_present, uint64_t id,
                                   logfunnel_entry *entry)
{
    if (entry == NULL) {
        return LOGFUNNEL_INVALID;
    }
    request given = {.entry.id = id};
    logfunnel_status status = run(queue, (rule){if_present, .is_whole = true}, &given);
    if (status == LOGFUNNEL_OK) {
        *entry = given.found;
    }
    return status;
}

logfunnel_status logfunnel_remove_entry(logfunnel *queue, uint64_t id, logfunnel_entry *entry)
{
    return read_entry(queue, REMOVE, id, entry);
}

logfunnel_status logfunnel_get_entry(logfunnel *queue, uint64_t id, logfunnel_entry *entry)
{
    return read_entry(queue, READ, id, entry);
}
