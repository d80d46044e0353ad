/*
 * Waiters that are served in the order in which they came. Each sleeps on an event count of its
 * own, and only the first is notified. Whoever leaves the front notifies the next.
 *
 * `first` is sequentially consistent, so that either a new waiter's next try sees a change, or the
 * notification for that change sees the waiter.
 */
#ifndef LF_WAIT_QUEUE_H
#define LF_WAIT_QUEUE_H

#include "platform/lock.h"
#include "waiting/event_count.h"

/* On the waiter's stack. It starts zeroed. */
typedef struct lf_waiter {
    struct lf_waiter *previous;
    struct lf_waiter *next;
    bool has_joined;
    lf_event_count turn;
} lf_waiter;

typedef struct lf_wait_queue {
    _Atomic(lf_waiter *) first;
    lf_waiter *last;
    lf_lock lock; /* no other is taken under it; it keeps a waiter there while it is notified */
} lf_wait_queue;

void lf_wait_queue_join(lf_wait_queue *line, lf_waiter *waiter);

/* Does nothing if it has not joined. `wakes` is 1 or LF_EVERYONE. */
void lf_wait_queue_leave(lf_wait_queue *line, lf_waiter *waiter, int wakes);

/* Notifies the first waiter, or LF_EVERYONE. */
void lf_wait_queue_notify(lf_wait_queue *line, int wakes);

/* If `waiter` is the first, notifies all the others. */
void lf_wait_queue_notify_rest(lf_wait_queue *line, const lf_waiter *waiter);

/* Whether another waiter is ahead of this one, which need not have joined. */
LF_INLINE bool lf_wait_queue_is_ahead(const lf_wait_queue *line, const lf_waiter *waiter)
{
    const lf_waiter *first = atomic_load(&line->first);
    return first != NULL && first != waiter;
}

#endif
