/*
 * Waking those who wait for the best item: sleepers, and the descriptors.
 *
 * Only a write that raises one of the top's winners or its ceiling notifies the waiters, so no
 * other write pays for it. That is enough, because a waiter's last look left those exact. A better
 * item must raise them. A worse one cannot matter until the waiter wakes for the better, and looks
 * again.
 *
 * A waiter signs up and then looks, under the top lock. A writer raises under the top lock and then
 * notifies. So either the look finds the item or the notification finds the waiter, and since the
 * lock gives that ordering, the ceiling can be relaxed.
 */
#ifndef LF_WAITERS_H
#define LF_WAITERS_H

#include "heaps/rank.h"
#include "waiting/poll_fd.h"
#include "waiting/wait_queue.h"

typedef struct lf_waiters {
    /* A notification wakes one sleeper, who passes it on only to others of its own kind. */
    alignas(LF_CACHE_LINE) lf_event_count any_item;
    lf_event_count due_item;
    lf_event_count limited_item;    /* notified for everyone, since their limits differ */
    _Atomic uint64_t watched;       /* a time at which some waiter for a due item will look */
    const _Atomic int64_t *ceiling; /* the top's */
    unsigned traits;                /* for reading it */
    lf_poll_fd timer;
    lf_poll_fd ready;
    _Atomic uint64_t raises; /* of `ready`; counted under its lock */
    /* Those who wait for items to leave. */
    lf_wait_queue room;
    lf_event_count emptiness;
} lf_waiters;

/* `waiters` is zeroed. */
void lf_waiters_init(lf_waiters *waiters, const _Atomic int64_t *ceiling, lf_traits traits);

void lf_waiters_destroy(lf_waiters *waiters);

/* After a write raised the top's winner or ceiling. The caller holds no lock. */
void lf_waiters_notify(lf_waiters *waiters);

/* Makes all who wait for an item look again. */
void lf_waiters_wake_takers(lf_waiters *waiters);

/* Whether any thread waits for an item or for room. */
bool lf_waiters_are_present(const lf_waiters *waiters);

/* After the queue was closed. */
void lf_waiters_broadcast(lf_waiters *waiters);

/* Arms the descriptor, if there is one, for the earliest deadline. It is clear until then. */
void lf_waiters_reset_timer(lf_waiters *waiters);

/*
 * Sets the open ready descriptor from a look that began when the count of raises was `raises`. An
 * add that the look missed has changed the count since, or raises the descriptor after this.
 */
void lf_waiters_reset_ready(lf_waiters *waiters, bool is_ready, uint64_t raises);

/* As lf_wait_pause, but one of the waiters also wakes at the earliest deadline. */
void lf_waiters_pause_until_due(lf_waiters *waiters, lf_wait *wait, uint64_t gives_up);

/* No item of a min-first queue has an earlier deadline than this. */
static inline uint64_t lf_waiters_deadline(const lf_waiters *waiters)
{
    int64_t ceiling = atomic_load_explicit(waiters->ceiling, memory_order_relaxed);
    return ~lf_rank_score(ceiling, LF_TRAITS(waiters->traits));
}

#endif
