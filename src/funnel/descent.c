#include "funnel/descent.h"

#include "waiting/turns.h"

void lf_descent_correct(logfunnel *queue, lf_stripe *stripe)
{
    lf_top_lower_bounds(&queue->top, stripe, lf_funnel_traits(queue));
    lf_lock_release(&stripe->metaheap.lock);
}

static bool descend(logfunnel *queue, const lf_descent *descent, lf_route *way)
{
    return lf_descend(queue, *descent, way);
}

/* Shuts the gate, and sleeps on whichever lock is in the way. */
static lf_route lock_starving(logfunnel *queue, lf_descent descent)
{
    lf_route way;
    lf_lock *awaited = NULL;
    descent.awaited = &awaited;
    lf_starvation_gate_shut(&queue->gate);
    for (lf_backoff backoff = {0};; awaited = NULL) {
        lf_lock_acquire(&queue->top.lock);
        if (descend(queue, &descent, &way)) {
            break;
        }
        if (awaited != NULL) {
            lf_lock_sleep(awaited, &backoff);
        }
    }
    lf_starvation_gate_open(&queue->gate);
    return way;
}

static bool spin_for_route(logfunnel *queue, lf_descent descent, lf_route *way)
{
    lf_lock *top = &queue->top.lock;
    for (lf_backoff backoff = {0}; backoff.spins < LF_SPIN_ROUNDS; lf_backoff_spin(&backoff)) {
        if (!lf_lock_is_held(top) && lf_lock_try(top) && descend(queue, &descent, way)) {
            return true;
        }
    }
    return false;
}

/* A thread that pops only at times is served at once. A relentless one first gives way. */
lf_route lf_route_lock_contended(logfunnel *queue, lf_end end)
{
    lf_route way;
    lf_descent descent = {.end = end, .traits = lf_funnel_traits(queue)};
    lf_thread *self = lf_thread_self();
    bool is_through = false;
    uint64_t since = lf_clock_now();
    if (lf_turns_note_blocked(self, since)) {
        is_through =
            !lf_turns_are_in_use(&queue->top.descents) && spin_for_route(queue, descent, &way);
        if (!is_through) {
            lf_turns_rest(&queue->top.resting);
            since = lf_clock_now();
        }
    }
    if (!is_through && !spin_for_route(queue, descent, &way)) {
        way = lock_starving(queue, descent);
    }
    lf_turns_note_unblocked(self, since);
    return way;
}

void lf_route_unlock(logfunnel *queue, lf_route way)
{
    lf_top_settle_ceiling(&queue->top);
    if (way.heap != NULL) {
        lf_route_unlock_above_heap(queue, way, lf_funnel_traits(queue));
        lf_lock_release(&way.heap->lock);
        return;
    }
    atomic_fetch_add(&queue->top.empty_looks, 1);
    lf_lock_release(&queue->top.lock);
    lf_event_count_notify(&queue->waiters.emptiness, LF_EVERYONE);
}

/* It calls no user's order, since with one no bound is ever stale. */
bool lf_descent_finds_item(logfunnel *queue)
{
    lf_route way = lf_route_lock(queue, LF_BEST, lf_funnel_traits(queue));
    lf_route_unlock(queue, way);
    return way.heap != NULL;
}
