/* One write of a whole entry, which may wait for room. */
#include "calls/push.h"
#include "calls/write.h"

LF_INLINE logfunnel_status try_store(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry)
{
    if (op == LOGFUNNEL_OP_PUSH) {
        return lf_push(queue, entry);
    }
    return lf_write_entry(queue, op, lf_funnel_address(queue, entry->id), entry);
}

/* Each removal notifies for one waiter, however many items it took, and that one notifies for the
 * next.
 */
static logfunnel_status await_room(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry,
                                   uint64_t gives_up)
{
    lf_wait wait = {.event = &queue->waiters.room};
    logfunnel_status status = LOGFUNNEL_FULL;
    for (bool is_late = false; status == LOGFUNNEL_FULL && !is_late;) {
        lf_wait_pause(&wait, gives_up);
        is_late = lf_clock_has_passed(gives_up);
        status = try_store(queue, op, entry);
    }
    lf_race_window();
    if (lf_wait_end(&wait) && !lf_item_count_is_full(&queue->items)) {
        lf_event_count_notify(wait.event, 1);
    }
    return status == LOGFUNNEL_FULL ? LOGFUNNEL_TIMED_OUT : status;
}

logfunnel_status logfunnel_store(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry,
                                 uint64_t timeout_ns)
{
    if (queue == NULL || entry == NULL || op == LOGFUNNEL_OP_REMOVE) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_status status = try_store(queue, op, entry);
    if (status != LOGFUNNEL_FULL || timeout_ns == 0) {
        return status;
    }
    return await_room(queue, op, entry, lf_clock_after(timeout_ns));
}
