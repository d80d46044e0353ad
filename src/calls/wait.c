/* Waiting without taking: descriptors, emptiness, and the calls that end other waits. */
#include "calls/wait.h"

#include "funnel/descent.h"
#include "funnel/effects.h"

uint64_t logfunnel_now(void)
{
    return lf_clock_now();
}

/*
 * A notification wakes one sleeper, and an item behind the best notifies nothing. So a waiter that
 * leaves wakes the next if anything is left. If nothing is, the look has lowered every stale bound,
 * and the next add notifies.
 */
void lf_wait_pass_on(logfunnel *queue, lf_wait *wait)
{
    lf_race_window();
    if (lf_wait_end(wait) && lf_descent_finds_item(queue)) {
        lf_event_count_notify(wait->event, 1);
    }
}

/* It counts the looks that found the queue empty, so that one made while it slept is not lost. */
logfunnel_status logfunnel_wait_empty(logfunnel *queue, uint64_t timeout_ns)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    uint64_t gives_up = lf_clock_after(timeout_ns);
    uint64_t empty_looks = atomic_load(&queue->top.empty_looks);
    lf_wait wait = {.event = &queue->waiters.emptiness};
    bool was_empty = false;
    for (bool is_late = false; !was_empty && !is_late;) {
        lf_wait_pause(&wait, gives_up);
        is_late = lf_clock_has_passed(gives_up);
        lf_descent_finds_item(queue);
        was_empty = atomic_load(&queue->top.empty_looks) != empty_looks;
    }
    lf_wait_end(&wait);
    return was_empty ? LOGFUNNEL_OK : LOGFUNNEL_TIMED_OUT;
}

static logfunnel_status open_poll_fd(logfunnel *queue, lf_poll_fd *poll_fd, int *fd)
{
    int opened = lf_poll_fd_open(poll_fd);
    if (opened < 0) {
        return LOGFUNNEL_NO_MEMORY;
    }
    /* The look that waiters.h asks of a new waiter: after it, every better item notifies. */
    lf_descent_finds_item(queue);
    lf_effects_settle(queue);
    *fd = opened;
    return LOGFUNNEL_OK;
}

logfunnel_status logfunnel_timer_fd(logfunnel *queue, int *fd)
{
    if (queue == NULL || fd == NULL || !lf_funnel_holds_deadlines(queue)) {
        return LOGFUNNEL_INVALID;
    }
    return open_poll_fd(queue, &queue->waiters.timer, fd);
}

logfunnel_status logfunnel_ready_fd(logfunnel *queue, int *fd)
{
    if (queue == NULL || fd == NULL) {
        return LOGFUNNEL_INVALID;
    }
    return open_poll_fd(queue, &queue->waiters.ready, fd);
}

logfunnel_status logfunnel_close(logfunnel *queue)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_thread_slot *pin = lf_call_pin(&queue->items.slots);
    lf_closed_flag_set(&queue->closed);
    lf_waiters_broadcast(&queue->waiters);
    lf_call_unpin(pin);
    return LOGFUNNEL_OK;
}

logfunnel_status logfunnel_stop_waits(logfunnel *queue, logfunnel_stop *stop)
{
    if (queue == NULL || stop == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_thread_slot *pin = lf_call_pin(&queue->items.slots);
    lf_stop_set(stop);
    lf_race_window();
    lf_waiters_wake_takers(&queue->waiters);
    lf_call_unpin(pin);
    return LOGFUNNEL_OK;
}
