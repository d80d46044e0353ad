/* One write of a whole entry, which may wait for room. */
#include "calls/push.h"
#include "calls/write.h"
#include "funnel/change.h"

LF_INLINE logfunnel_status try_store(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry,
                                     lf_waiter *waiter)
{
    if (op == LOGFUNNEL_OP_PUSH) {
        return lf_push(queue, entry->priority, entry->second, entry->value, &entry->id, waiter);
    }
    return lf_write_store(queue, op, entry, queue->key_of != NULL ? &entry->id : NULL, waiter);
}

static logfunnel_status await_room(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry,
                                   lf_waiter *waiter, uint64_t gives_up)
{
    lf_thread_slot *pin = lf_call_pin(&queue->items.slots);
    lf_wait wait = {.event = &waiter->turn};
    logfunnel_status status = LOGFUNNEL_FULL;
    lf_wait_queue_join(&queue->waiters.room, waiter);
    for (bool is_late = false; status == LOGFUNNEL_FULL && !is_late;) {
        lf_wait_pause(&wait, gives_up);
        is_late = lf_clock_has_passed(gives_up);
        status = try_store(queue, op, entry, waiter);
        if (status == LOGFUNNEL_FULL && lf_has(lf_funnel_traits(queue), LF_EVICTS)) {
            /* The room went elsewhere. Those who gave way for it may be good enough to evict. */
            lf_wait_queue_notify_rest(&queue->waiters.room, waiter);
        }
    }
    lf_change_end_turn(queue, waiter, LOGFUNNEL_TIMED_OUT);
    lf_call_unpin(pin);
    return status == LOGFUNNEL_FULL ? LOGFUNNEL_TIMED_OUT : status;
}

LF_OUT_OF_LINE static logfunnel_status store_patiently(logfunnel *queue, logfunnel_op op,
                                                       logfunnel_entry *entry, uint64_t timeout_ns)
{
    lf_waiter waiter = {0};
    logfunnel_status status = try_store(queue, op, entry, &waiter);
    return status != LOGFUNNEL_FULL
               ? status
               : await_room(queue, op, entry, &waiter, lf_clock_after(timeout_ns));
}

logfunnel_status logfunnel_store(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry,
                                 uint64_t timeout_ns)
{
    if (queue == NULL || entry == NULL || op == LOGFUNNEL_OP_REMOVE ||
        (unsigned)op > LOGFUNNEL_OP_PUSH) {
        return LOGFUNNEL_INVALID;
    }
    if (timeout_ns != 0 && lf_item_count_has_limit(&queue->items)) {
        return store_patiently(queue, op, entry, timeout_ns);
    }
    return try_store(queue, op, entry, NULL);
}
