#include "funnel/descent.h"

/* Shuts the gate, and sleeps on whichever lock is in the way. */
static lf_route lock_starving(logfunnel *queue, lf_descent descent)
{
    lf_route way;
    lf_lock *awaited = NULL;
    descent.awaited = &awaited;
    lf_starvation_gate_shut(&queue->gate);
    for (lf_backoff backoff = {0};; awaited = NULL) {
        lf_lock_acquire(&queue->top.lock);
        if (lf_descend(queue, descent, &way)) {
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
        if (!lf_lock_is_held(top) && lf_lock_try(top) && lf_descend(queue, descent, way)) {
            return true;
        }
    }
    return false;
}

/* A thread that pops only at times is served at once. A relentless one first gives way. */
lf_route lf_route_lock_contended(logfunnel *queue, lf_end end)
{
    lf_route way;
    lf_descent descent = {.end = end, .traits = queue->geometry.traits};
    lf_turns *turns = &queue->top.turns;
    if (lf_turns_note_blocked()) {
        if (!lf_turns_are_in_use(turns) && spin_for_route(queue, descent, &way)) {
            return way;
        }
        lf_turns_rest(turns);
    }
    return spin_for_route(queue, descent, &way) ? way : lock_starving(queue, descent);
}

void lf_route_unlock(logfunnel *queue, lf_route way)
{
    bool is_empty = way.heap->count == 0;
    if (is_empty) {
        atomic_fetch_add(&queue->top.empty_looks, 1);
    }
    lf_route_unlock_above_heap(queue, way, queue->geometry.traits);
    lf_lock_release(&way.heap->lock);
    if (is_empty) {
        lf_event_count_notify(&queue->waiters.emptiness, LF_EVERYONE);
    }
}

bool lf_descent_finds_item(logfunnel *queue)
{
    lf_route way = lf_route_lock(queue, LF_BEST, queue->geometry.traits);
    bool found = way.heap->count != 0;
    lf_route_unlock(queue, way);
    return found;
}
