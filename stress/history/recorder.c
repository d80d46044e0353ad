#include "recorder.h"

#include "harness.h"

struct outcome recorder_call(struct lane *lane, logfunnel *queue, struct call call)
{
    struct event event = {.call = call, .start = harness_now()};
    event.outcome = call_run(queue, call);
    event.end = harness_now();
    history_append(lane, event);
    return event.outcome;
}

void recorder_pop_due(struct lane *lane, logfunnel *queue, uint64_t limit, size_t room)
{
    logfunnel_item items[RECORDER_BATCH];
    size_t count = 0;
    struct event event = {
        .call = {.kind = CALL_POP, .priority = limit}, .if_due = true, .start = harness_now()};
    logfunnel_status status = logfunnel_pop_due(queue, limit, items, room, &count);
    event.end = harness_now();
    harness_check(count <= room && status == (count > 0 ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY));
    for (size_t i = 0; i < count; i++) {
        event.outcome = (struct outcome){LOGFUNNEL_OK, items[i]};
        history_append(lane, event);
    }
    /* Stopping short claims that there was a moment with nothing due. */
    if (count < room) {
        event.outcome = (struct outcome){.status = LOGFUNNEL_EMPTY};
        history_append(lane, event);
    }
}

void recorder_wait(struct lane *lane, logfunnel *queue, bool if_due, uint64_t timeout_ns)
{
    struct event event = {.call = {.kind = CALL_POP, .priority = logfunnel_now()},
                          .if_due = if_due,
                          .waits = true,
                          .start = harness_now()};
    logfunnel_item *item = &event.outcome.item;
    event.outcome.status = if_due ? logfunnel_wait_due(queue, timeout_ns, item)
                                  : logfunnel_pop_wait(queue, timeout_ns, item);
    event.end = harness_now();
    history_append(lane, event);
}

void recorder_close(struct lane *lane, logfunnel *queue)
{
    struct event event = {.closes = true, .start = harness_now()};
    event.outcome.status = logfunnel_close(queue);
    event.end = harness_now();
    history_append(lane, event);
}

void recorder_apply(struct lane *lane, logfunnel *queue, logfunnel_op op,
                    const logfunnel_item *items, size_t count)
{
    logfunnel_status results[RECORDER_BATCH];
    struct event event = {.start = harness_now()};
    logfunnel_status status = logfunnel_apply(queue, op, items, count, results);
    event.end = harness_now();
    logfunnel_status first_refusal = LOGFUNNEL_OK;
    for (size_t i = 0; i < count; i++) {
        event.call = call_from_op(op, items[i]);
        event.outcome = (struct outcome){results[i], {items[i].id, 0}};
        event.status_only = true;
        history_append(lane, event);
        bool refused = results[i] == LOGFUNNEL_FULL || results[i] == LOGFUNNEL_CLOSED;
        if (refused && first_refusal == LOGFUNNEL_OK) {
            first_refusal = results[i];
        }
    }
    harness_check(status == first_refusal);
}
