#include "waiting/wait_queue.h"

static void set_successor(lf_wait_queue *line, lf_waiter *previous, lf_waiter *next)
{
    LF_ASSERT_HELD(&line->lock);
    if (previous != NULL) {
        previous->next = next;
    } else {
        atomic_store(&line->first, next);
    }
}

static void notify_from(const lf_wait_queue *line, lf_waiter *first, int wakes)
{
    LF_ASSERT_HELD(&line->lock);
    for (lf_waiter *each = first; each != NULL && wakes-- > 0; each = each->next) {
        lf_event_count_notify(&each->turn, 1);
    }
}

void lf_wait_queue_join(lf_wait_queue *line, lf_waiter *waiter)
{
    lf_lock_acquire(&line->lock);
    waiter->has_joined = true;
    waiter->previous = line->last;
    set_successor(line, line->last, waiter);
    line->last = waiter;
    lf_lock_release(&line->lock);
}

void lf_wait_queue_leave(lf_wait_queue *line, lf_waiter *waiter, int wakes)
{
    if (!waiter->has_joined) {
        return;
    }
    lf_race_window();
    lf_lock_acquire(&line->lock);
    waiter->has_joined = false;
    set_successor(line, waiter->previous, waiter->next);
    *(waiter->next != NULL ? &waiter->next->previous : &line->last) = waiter->previous;
    if (waiter->previous == NULL) {
        notify_from(line, waiter->next, wakes);
    }
    lf_lock_release(&line->lock);
}

void lf_wait_queue_notify(lf_wait_queue *line, int wakes)
{
    if (atomic_load(&line->first) != NULL) {
        lf_lock_acquire(&line->lock);
        notify_from(line, atomic_load(&line->first), wakes);
        lf_lock_release(&line->lock);
    }
}

void lf_wait_queue_notify_rest(lf_wait_queue *line, const lf_waiter *waiter)
{
    if (atomic_load(&line->first) == waiter) {
        lf_lock_acquire(&line->lock);
        notify_from(line, waiter->next, LF_EVERYONE);
        lf_lock_release(&line->lock);
    }
}
