/*
 * Every call on one item is the same four steps: find the base heap under RCU, lock it, change it,
 * and climb if an end of it changed. The calls differ only in a rule. On the usual kind of queue
 * that is a constant at each call site, so that each gets code of its own.
 */
#include "calls/write.h"

#include "funnel/evict.h"
#include "funnel/keys.h"
#include "funnel/prefetch.h"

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
    bool adds;      /* if the id is absent */
    bool is_whole;  /* an entry call, which sets the second and the value, and can receive one */
    bool is_hashed; /* by a batch */
} rule;

typedef struct request {
    logfunnel_entry entry;
    uint64_t hash;
    uint64_t expected;
    const logfunnel_key *key; /* to go by, in place of the id */
    uint64_t *id;             /* these two as for lf_write_store */
    lf_waiter *waiter;
    logfunnel_entry found; /* if the id is present */
} request;

LF_INLINE bool is_better(const logfunnel *queue, rule what, const request *given, lf_traits traits)
{
    /* A stamp is not the caller's to offer. */
    if (!what.is_whole || !lf_has(traits, LF_LONG_KEYS)) {
        return (given->entry.priority ^ queue->inversion) >
               (given->found.priority ^ queue->inversion);
    }
    return lf_key_beats(lf_record_key(lf_entry_encode(queue, given->entry, traits), traits),
                        lf_record_key(lf_entry_encode(queue, given->found, traits), traits),
                        traits);
}

LF_INLINE bool condition_holds(const logfunnel *queue, rule what, const request *given,
                               lf_traits traits)
{
    switch (what.if_present) {
    case SET_IF_BETTER:
        return is_better(queue, what, given, traits);
    case SET_IF_LARGER:
        return given->entry.priority > given->found.priority;
    case SET_IF_SMALLER:
        return given->entry.priority < given->found.priority;
    case SET_IF_EXPECTED:
        return given->expected == given->found.priority;
    default:
        return true;
    }
}

LF_INLINE lf_position look_up(logfunnel *queue, rule what, request *given, lf_traits traits)
{
    bool offers_value = what.is_whole && what.if_present < REMOVE;
    if (!lf_has(traits, LF_KEYED) || (given->key == NULL && !offers_value)) {
        return lf_lookup_id(queue, given->hash, given->entry.id, traits);
    }
    lf_position position =
        lf_keys_look_up(queue, offers_value ? lf_keys_of(queue, given->entry.value) : *given->key);
    given->entry.id = position.hash;
    return position;
}

LF_INLINE logfunnel_status change_present(logfunnel *queue, lf_call call, lf_position position,
                                          rule what, request *given, lf_traits traits,
                                          lf_effects *effects)
{
    given->found = lf_entry_at(queue, position.heap, position.slot, traits);
    if (lf_has(traits, LF_KEYED) && given->id != NULL) {
        *given->id = given->found.id;
    }
    if (what.if_present == REFUSE || what.if_present == READ) {
        return lf_position_unlock(position,
                                  what.if_present == READ ? LOGFUNNEL_OK : LOGFUNNEL_EXISTS);
    }
    effects->dropped = given->found;
    if (what.if_present == REMOVE) {
        effects->drops = lf_has(traits, LF_VALUES) && !what.is_whole;
        return lf_change_remove(queue, call, position, traits, effects);
    }
    if (!condition_holds(queue, what, given, traits)) {
        return lf_position_unlock(position, LOGFUNNEL_UNCHANGED);
    }
    logfunnel_entry entry = given->entry;
    if (!what.is_whole) {
        entry.second = given->found.second;
        entry.value = given->found.value;
    }
    effects->drops = lf_has(traits, LF_VALUES) && entry.value != given->found.value;
    return lf_change_set(queue, position, given->found, entry, traits, effects);
}

LF_INLINE logfunnel_status attempt(logfunnel *queue, lf_call call, rule what, request *given,
                                   lf_traits traits, lf_eviction *eviction, lf_effects *effects)
{
    lf_position position = look_up(queue, what, given, traits);
    if (position.slot != LF_NO_SLOT) {
        return change_present(queue, call, position, what, given, traits, effects);
    }
    if (!what.adds || (lf_has(traits, LF_KEYED) && !what.is_whole)) {
        return lf_position_unlock(position, what.adds ? LOGFUNNEL_INVALID : LOGFUNNEL_NOT_FOUND);
    }
    logfunnel_status status =
        lf_change_add(queue, call, &position, given->entry, given->waiter, traits, effects);
    /* Free room that is another waiter's is no reason to evict. */
    if (lf_has(traits, LF_EVICTS) && status == LOGFUNNEL_FULL &&
        (!lf_change_gives_way(queue, given->waiter) || lf_item_count_is_full(&queue->items))) {
        status = lf_evict(queue, &position, given->entry, eviction, effects);
    }
    if (status == LOGFUNNEL_OK && given->id != NULL) {
        *given->id = given->entry.id;
    }
    return lf_position_unlock(position, status);
}

LF_INLINE logfunnel_status perform(logfunnel *queue, rule what, request *given, lf_traits traits)
{
    lf_call call = lf_call_begin(&queue->items.slots, traits);
    if (!what.is_hashed) {
        given->hash = lf_funnel_hash(queue, given->entry.id, traits);
    }
    if (!what.is_hashed && !lf_has(traits, LF_KEYED)) {
        lf_prefetch_stride(queue, &call.thread->strides[what.if_present == REMOVE],
                           given->entry.id);
    }
    lf_effects effects = {0};
    lf_eviction eviction = {0};
    logfunnel_status status;
    lf_starvation_gate_pass(&queue->gate);
    do {
        status = attempt(queue, call, what, given, traits, &eviction, &effects);
    } while (lf_has(traits, LF_EVICTS) && lf_eviction_goes_on(queue, &eviction));
    lf_change_end_turn(queue, given->waiter, status);
    lf_effects_finish(queue, call, &effects, traits);
    return status;
}

/* Any rule on any queue. */
LF_OUT_OF_LINE static logfunnel_status run_generally(logfunnel *queue, rule what, request *given)
{
    lf_traits traits = lf_funnel_traits(queue);
    if (traits.bits == LF_JOBS) {
        return perform(queue, what, given, LF_TRAITS(LF_JOBS));
    }
    return perform(queue, what, given, traits);
}

LF_INLINE logfunnel_status run(logfunnel *queue, rule what, request *given)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    unsigned bits = lf_funnel_traits(queue).bits;
    if (LF_LIKELY(bits <= LF_VALUES)) {
        return perform(queue, what, given, LF_TRAITS(bits & LF_VALUES));
    }
    /* A copy, so that the original can live in registers above. */
    request copy = *given;
    logfunnel_status status = run_generally(queue, what, &copy);
    given->found = copy.found;
    return status;
}

/* The rule of an `op` other than a push. */
LF_INLINE rule rule_for(logfunnel_op op, bool is_whole, bool is_hashed)
{
    static const action actions[] = {
        [LOGFUNNEL_OP_INSERT] = REFUSE, [LOGFUNNEL_OP_PUT] = SET,
        [LOGFUNNEL_OP_UPDATE] = SET,    [LOGFUNNEL_OP_OFFER] = SET_IF_BETTER,
        [LOGFUNNEL_OP_REMOVE] = REMOVE,
    };
    LF_ASSUME(op <= LOGFUNNEL_OP_REMOVE);
    return (rule){actions[op], op < LOGFUNNEL_OP_UPDATE, is_whole, is_hashed};
}

logfunnel_status lf_write_item(logfunnel *queue, logfunnel_op op, logfunnel_item item,
                               uint64_t hash)
{
    if (op == LOGFUNNEL_OP_INSERT && queue->key_of != NULL) {
        return LOGFUNNEL_INVALID;
    }
    return run(queue, rule_for(op, false, true),
               &(request){.entry = {item.id, item.priority, 0, 0}, .hash = hash});
}

logfunnel_status lf_write_entry(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry,
                                uint64_t hash)
{
    bool removes = op == LOGFUNNEL_OP_REMOVE;
    if (!removes && !lf_entry_fits(*entry, lf_funnel_traits(queue))) {
        return LOGFUNNEL_INVALID;
    }
    request given = {.entry = *entry, .hash = hash, .id = queue->key_of ? &entry->id : NULL};
    logfunnel_status status = run(queue, rule_for(op, true, true), &given);
    if (removes && status == LOGFUNNEL_OK) {
        *entry = given.found;
    }
    return status;
}

logfunnel_status lf_write_store(logfunnel *queue, logfunnel_op op, const logfunnel_entry *entry,
                                uint64_t *id, lf_waiter *waiter)
{
    LF_ASSUME(op != LOGFUNNEL_OP_REMOVE);
    if (!lf_entry_fits(*entry, lf_funnel_traits(queue))) {
        return LOGFUNNEL_INVALID;
    }
    return run(queue, rule_for(op, true, false),
               &(request){.entry = *entry, .id = id, .waiter = waiter});
}

LF_INLINE logfunnel_status write_priority(logfunnel *queue, rule what, uint64_t id,
                                          uint64_t priority)
{
    return run(queue, what, &(request){.entry = {id, priority, 0, 0}});
}

logfunnel_status logfunnel_insert(logfunnel *queue, uint64_t id, uint64_t priority)
{
    if (queue != NULL && lf_has(lf_funnel_traits(queue), LF_KEYED)) {
        return LOGFUNNEL_INVALID;
    }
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

/* By `key`, unless that is NULL. */
static logfunnel_status read_entry(logfunnel *queue, action if_present, uint64_t id,
                                   const logfunnel_key *key, logfunnel_entry *entry)
{
    if (queue == NULL || entry == NULL || (key != NULL && !lf_keys_are_usable(queue, *key))) {
        return LOGFUNNEL_INVALID;
    }
    request given = {.entry.id = id, .key = key};
    LF_ASSUME(if_present >= REMOVE);
    logfunnel_status status = run(queue, (rule){if_present, .is_whole = true}, &given);
    if (status == LOGFUNNEL_OK) {
        *entry = given.found;
    }
    return status;
}

logfunnel_status logfunnel_remove_entry(logfunnel *queue, uint64_t id, logfunnel_entry *entry)
{
    return read_entry(queue, REMOVE, id, NULL, entry);
}

logfunnel_status logfunnel_get_entry(logfunnel *queue, uint64_t id, logfunnel_entry *entry)
{
    return read_entry(queue, READ, id, NULL, entry);
}

logfunnel_status logfunnel_remove_key(logfunnel *queue, logfunnel_key key, logfunnel_entry *entry)
{
    return read_entry(queue, REMOVE, 0, &key, entry);
}

logfunnel_status logfunnel_get_key(logfunnel *queue, logfunnel_key key, logfunnel_entry *entry)
{
    return read_entry(queue, READ, 0, &key, entry);
}
