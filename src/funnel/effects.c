#include "funnel/effects.h"

#include "funnel/compact.h"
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
    lf_wait_queue_notify(&queue->waiters.room, 1);
}

void lf_effects_run_split(logfunnel *queue)
{
    if (atomic_load_explicit(&queue->arena.ran_out, memory_order_relaxed)) {
        atomic_store_explicit(&queue->arena.ran_out, false, memory_order_relaxed);
        lf_compact_sparse_stripes(queue);
    }
}

void lf_effects_begin_search(logfunnel *queue)
{
    if (lf_has(lf_funnel_traits(queue), LF_COMPARES)) {
        lf_lock_acquire(&queue->search_lock);
        atomic_store(&queue->is_searched, true);
    }
}

void lf_effects_end_search(logfunnel *queue)
{
    if (lf_has(lf_funnel_traits(queue), LF_COMPARES)) {
        lf_note_release(&queue->is_searched);
        atomic_store(&queue->is_searched, false);
        lf_lock_release(&queue->search_lock);
    }
}

void lf_effects_await_search(logfunnel *queue)
{
    if (atomic_load(&queue->is_searched)) {
        lf_lock_acquire(&queue->search_lock);
        lf_lock_release(&queue->search_lock);
    }
    lf_note_acquire(&queue->is_searched);
}

void lf_effects_drop(const logfunnel *queue, logfunnel_entry entry)
{
    if (queue->on_drop != NULL) {
        lf_shield shield = lf_thread_shield();
        queue->on_drop(queue->drop_context, entry);
        lf_thread_unshield(shield);
    }
}

void lf_effects_end_with_drop(const logfunnel *queue, lf_call call, logfunnel_entry entry,
                              lf_traits traits)
{
    lf_call_prolong(call, traits);
    lf_effects_drop(queue, entry);
    lf_call_unpin(call.slot);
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
