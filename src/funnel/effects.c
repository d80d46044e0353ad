#include "funnel/effects.h"

#include "funnel/descent.h"

/*
 * The queue's last item is also its base heap's last, so a look after each such removal notices
 * the queue running empty. A waiter has signed up before its own look locked an item's base heap.
 * Whoever empties that one therefore sees it, and hands the duty on by the look that it makes here.
 */
void lf_effects_run_removal(logfunnel *queue, bool emptied)
{
    lf_race_window();
    if (emptied && lf_event_count_has_waiters(&queue->waiters.emptiness)) {
        lf_descent_finds_item(queue);
    }
    /* After the look, or the add that this wakes would end the emptiness unseen. */
    lf_event_count_notify(&queue->waiters.room, 1);
}

/* A write that was woken for room may have used none. The next must not wait for its on_drop. */
void lf_effects_run_drop(logfunnel *queue, logfunnel_entry entry)
{
    if (lf_event_count_is_armed(&queue->waiters.room) && !lf_item_count_is_full(&queue->items)) {
        lf_event_count_advance(&queue->waiters.room, 1);
    }
    lf_effects_drop(queue, entry);
}

void lf_effects_drop(const logfunnel *queue, logfunnel_entry entry)
{
    if (queue->on_drop != NULL) {
        lf_shield shield = lf_thread_shield();
        queue->on_drop(queue->drop_context, entry);
        lf_thread_unshield(shield);
    }
}

void lf_effects_settle(logfunnel *queue)
{
    lf_waiters_reset_timer(&queue->waiters);
    if (lf_poll_fd_is_open(&queue->waiters.ready)) {
        uint64_t raises = atomic_load(&queue->waiters.raises);
        bool is_ready = lf_descent_finds_item(queue) || lf_closed_flag_is_set(&queue->closed);
        lf_race_window();
        lf_waiters_reset_ready(&queue->waiters, is_ready, raises);
    }
}
