#include "waiting/waiters.h"

void lf_waiters_init(lf_waiters *waiters, const _Atomic int64_t *ceiling, lf_traits traits)
{
    atomic_init(&waiters->watched, LF_NEVER);
    waiters->ceiling = ceiling;
    waiters->traits = traits.bits;
    lf_lock_init(&waiters->room.lock);
    lf_poll_fd_init(&waiters->timer, LF_DESCRIPTOR_TIMER);
    lf_poll_fd_init(&waiters->ready, LF_DESCRIPTOR_FLAG);
}

void lf_waiters_destroy(lf_waiters *waiters)
{
    lf_poll_fd_destroy(&waiters->timer);
    lf_poll_fd_destroy(&waiters->ready);
}

static void arm_timer(lf_waiters *waiters, bool resets)
{
    if (lf_poll_fd_is_open(&waiters->timer)) {
        lf_race_window();
        lf_lock_acquire(&waiters->timer.lock);
        lf_poll_fd_arm(&waiters->timer, lf_waiters_deadline(waiters), resets);
        lf_lock_release(&waiters->timer.lock);
    }
}

void lf_waiters_reset_timer(lf_waiters *waiters)
{
    arm_timer(waiters, true);
}

static void raise_ready(lf_waiters *waiters)
{
    if (lf_poll_fd_is_open(&waiters->ready)) {
        lf_lock_acquire(&waiters->ready.lock);
        atomic_fetch_add(&waiters->raises, 1);
        lf_poll_fd_arm(&waiters->ready, 0, false);
        lf_lock_release(&waiters->ready.lock);
    }
}

void lf_waiters_reset_ready(lf_waiters *waiters, bool is_ready, uint64_t raises)
{
    lf_lock_acquire(&waiters->ready.lock);
    bool is_outdated = atomic_load(&waiters->raises) != raises;
    lf_poll_fd_arm(&waiters->ready, is_ready || is_outdated ? 0 : LF_NEVER, true);
    lf_lock_release(&waiters->ready.lock);
}

void lf_waiters_notify(lf_waiters *waiters)
{
    lf_race_window();
    lf_event_count_notify(&waiters->any_item, 1);
    lf_event_count_notify(&waiters->due_item, 1);
    lf_event_count_notify(&waiters->limited_item, LF_EVERYONE);
    arm_timer(waiters, false);
    raise_ready(waiters);
}

void lf_waiters_wake_takers(lf_waiters *waiters)
{
    lf_event_count_broadcast(&waiters->any_item);
    lf_event_count_broadcast(&waiters->due_item);
    lf_event_count_broadcast(&waiters->limited_item);
}

bool lf_waiters_are_present(const lf_waiters *waiters)
{
    return lf_event_count_has_waiters(&waiters->any_item) ||
           lf_event_count_has_waiters(&waiters->due_item) ||
           lf_event_count_has_waiters(&waiters->limited_item) ||
           lf_wait_queue_is_ahead(&waiters->room, NULL);
}

void lf_waiters_broadcast(lf_waiters *waiters)
{
    lf_waiters_wake_takers(waiters);
    lf_wait_queue_notify(&waiters->room, LF_EVERYONE);
    raise_ready(waiters);
}

/* Takes over the watch, unless another waiter will look by `deadline` anyway. */
static bool take_watch(lf_waiters *waiters, uint64_t deadline)
{
    uint64_t watched = atomic_load(&waiters->watched);
    while (deadline < watched) {
        if (atomic_compare_exchange_weak(&waiters->watched, &watched, deadline)) {
            return true;
        }
    }
    return false;
}

/*
 * The watcher gives up the watch whenever it wakes. It then looks, and either comes here again or
 * leaves and notifies for the next waiter, so the watch is never left empty.
 */
void lf_waiters_pause_until_due(lf_waiters *waiters, lf_wait *wait, uint64_t gives_up)
{
    uint64_t deadline = lf_waiters_deadline(waiters);
    if (!take_watch(waiters, deadline)) {
        lf_wait_pause(wait, gives_up);
        return;
    }
    lf_wait_pause(wait, lf_min(deadline, gives_up));
    lf_race_window();
    atomic_compare_exchange_strong(&waiters->watched, &deadline, LF_NEVER);
}
