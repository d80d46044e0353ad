#include "waiting/event_count.h"

#include "platform/lock.h"

/* A couple of microseconds, which is less than a sleep and its wake-up would cost. */
enum { LISTENS = 16, LISTEN_PAUSES = 8 };

static unsigned prepare_wait(lf_event_count *event)
{
    return atomic_fetch_or(&event->epoch, 1) | 1;
}

static bool advances_soon(const lf_wait *wait)
{
    for (unsigned i = 0; i < LISTENS; i++) {
        if (atomic_load_explicit(&wait->event->epoch, memory_order_relaxed) != wait->epoch) {
            return true;
        }
        lf_spin(LISTEN_PAUSES);
    }
    return false;
}

void lf_wait_pause(lf_wait *wait, uint64_t deadline)
{
    lf_event_count *event = wait->event;
    if (wait->epoch == 0) {
        atomic_fetch_add(&event->waiters, 1);
    } else if (!advances_soon(wait)) {
        lf_race_window();
        atomic_fetch_add(&event->sleepers, 1);
        lf_futex_wait(&event->epoch, wait->epoch, deadline);
        atomic_fetch_sub(&event->sleepers, 1);
    }
    wait->epoch = prepare_wait(event);
}

bool lf_wait_end(lf_wait *wait)
{
    if (wait->epoch == 0 || atomic_fetch_sub(&wait->event->waiters, 1) == 1) {
        return false;
    }
    prepare_wait(wait->event);
    return true;
}

/* The epoch has moved on, so a sleeper that is not counted yet will not fall asleep. */
static void wake(lf_event_count *event, int sleepers)
{
    lf_race_window();
    if (atomic_load(&event->sleepers) != 0) {
        lf_futex_wake(&event->epoch, sleepers);
    }
}

void lf_event_count_advance(lf_event_count *event, int sleepers)
{
    unsigned epoch = atomic_load(&event->epoch);
    while ((epoch & 1) != 0) {
        if (atomic_compare_exchange_weak(&event->epoch, &epoch, epoch + 1)) {
            wake(event, sleepers);
            return;
        }
    }
}

void lf_event_count_broadcast(lf_event_count *event)
{
    atomic_fetch_add(&event->epoch, 2);
    wake(event, LF_EVERYONE);
}
