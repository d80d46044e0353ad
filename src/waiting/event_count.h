/*
 * The one way to wait for anything but a lock. The waiter writes
 *
 *     lf_wait wait = {.event = event};
 *     while (!condition) lf_wait_pause(&wait, deadline);
 *     lf_wait_end(&wait);
 *
 * and whoever makes the condition true then notifies the event count.
 *
 * Each pause ends by taking an epoch, which asks for a notification, and the next pause sleeps only
 * while that epoch is current. So either the waiter's look sees the change, or the notifier sees
 * the epoch. That needs the look and the change to share a lock, or to be sequentially consistent.
 *
 * A notification uses the request up, so further notifications cost one load until a waiter has
 * looked again. If notifications wake one waiter at a time, each must therefore notify for the next
 * as it leaves.
 */
#ifndef LF_EVENT_COUNT_H
#define LF_EVENT_COUNT_H

#include "platform/clock.h"

typedef struct lf_event_count {
    atomic_uint epoch;    /* the futex word; odd while a notification is asked for */
    atomic_uint waiters;  /* between their first pause and their end */
    atomic_uint sleepers; /* those of them that need a system call to wake */
} lf_event_count;

typedef struct lf_wait {
    lf_event_count *event;
    unsigned epoch; /* 0 before the first pause */
} lf_wait;

/* The first only signs up. Later ones spin briefly, then sleep until a notification or `deadline`.
 */
void lf_wait_pause(lf_wait *wait, uint64_t deadline);

/* True if others wait on, for whom it has asked for a notification. */
bool lf_wait_end(lf_wait *wait);

void lf_event_count_advance(lf_event_count *event, int sleepers);

LF_INLINE bool lf_event_count_is_armed(const lf_event_count *event)
{
    return (atomic_load(&event->epoch) & 1) != 0;
}

LF_INLINE bool lf_event_count_has_waiters(const lf_event_count *event)
{
    return atomic_load(&event->waiters) != 0;
}

/* Wakes 1 or LF_EVERYONE, whichever is this event count's custom. */
LF_INLINE void lf_event_count_notify(lf_event_count *event, int sleepers)
{
    if (LF_UNLIKELY(lf_event_count_is_armed(event))) {
        lf_event_count_advance(event, sleepers);
    }
}

/* Wakes everyone, even if a notification for one has just used the request up. */
void lf_event_count_broadcast(lf_event_count *event);

#endif
