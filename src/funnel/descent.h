/*
 * The descent from the top to the item at one end: the paper's find-max, and half of delete-max.
 *
 * Why it is exact. Holding the top lock, a pop locks the stripe with the best bound and finds the
 * bound equal to that stripe's best key. No other stripe's items can beat their bounds, and no
 * bound can rise without the top lock. A write that is still climbing has not taken effect, and
 * keeps its base heap locked so that nobody can tell. The key then names its base heap and slot.
 * With that and all between locked, no write is under way on the route, so the key is really
 * there: it is the best item at this instant. If every bound is the floor, the queue is empty. The
 * same holds at the worst end.
 *
 * The descent runs against the lock order, so it only tries each lock. When one is busy it lets go
 * of everything, because the holder may be waiting for a lock of ours.
 */
#ifndef LF_DESCENT_H
#define LF_DESCENT_H

#include "funnel/climb.h"

/*
 * Where the item is. The top and every node from the stripe to the base heap are locked. In an
 * empty queue both are NULL, and only the top is locked.
 */
typedef struct lf_route {
    lf_stripe *stripe;
    lf_base_heap *heap;
} lf_route;

typedef struct lf_descent {
    lf_end end;
    lf_traits traits;
    lf_base_heap *held; /* one that the caller has locked already, or NULL */
    /* For a caller that means to sleep: gets the lock in the way, marked while it was safe to. */
    lf_lock **awaited;
} lf_descent;

LF_INLINE bool lf_descent_try(lf_descent descent, lf_lock *lock)
{
    if (LF_LIKELY(lf_lock_try_briefly(lock))) {
        return true;
    }
    if (descent.awaited != NULL && lf_lock_mark(lock)) {
        *descent.awaited = lock;
    }
    return false;
}

/* Unlocks the metaheaps of a route from `level` up to the stripe. */
LF_INLINE void lf_route_unlock_metaheaps(logfunnel *queue, lf_route way, unsigned level,
                                         lf_traits traits)
{
    for (; level < lf_geometry_levels(&queue->geometry, traits); level++) {
        lf_lock_release(&lf_metaheap_above(&queue->geometry, way.heap, level)->lock);
    }
    lf_lock_release(&way.stripe->metaheap.lock);
}

/* Makes a stale bound exact, and unlocks its stripe. */
void lf_descent_correct(logfunnel *queue, lf_stripe *stripe);

/*
 * Locks the winning stripe, lowering stale bounds on the way. Falls need no top lock and so could
 * feed the loop for ever: more of them than stripes is a failure.
 */
LF_INLINE bool lf_descend_to_stripe(logfunnel *queue, lf_descent descent, lf_stripe **stripe)
{
    lf_traits traits = descent.traits;
    unsigned lowered = 0;
    do {
        lf_key bound = lf_top_winner(&queue->top, descent.end, traits);
        if (LF_UNLIKELY(bound.who == 0)) {
            *stripe = NULL;
            return true;
        }
        *stripe = queue->numbered[lf_who_place(bound.who)];
        if (!lf_descent_try(descent, &(*stripe)->metaheap.lock)) {
            return false;
        }
        lf_key winner = lf_metaheap_winner(&(*stripe)->metaheap, descent.end, traits);
        if (LF_LIKELY(lf_key_ties(winner, bound, traits) && winner.who != 0)) {
            return true;
        }
        lf_descent_correct(queue, *stripe);
    } while (++lowered <= queue->geometry.stripes);
    return false;
}

/* From a locked stripe that has an item. Failure unlocks the stripe too. */
LF_INLINE bool lf_descend_to_heap(logfunnel *queue, lf_descent descent, lf_route *way)
{
    const lf_geometry *geometry = &queue->geometry;
    lf_key winner = lf_metaheap_winner(&way->stripe->metaheap, descent.end, descent.traits);
    way->heap = lf_stripe_heap(way->stripe, geometry, winner, descent.traits);
    unsigned level = lf_geometry_levels(geometry, descent.traits) - 1;
    while (level > 0 &&
           lf_descent_try(descent, &lf_metaheap_above(geometry, way->heap, level)->lock)) {
        level--;
    }
    bool is_held = descent.held != NULL && way->heap == descent.held;
    if (level > 0 || (!is_held && !lf_descent_try(descent, &way->heap->lock))) {
        lf_route_unlock_metaheaps(queue, *way, level + 1, descent.traits);
        return false;
    }
    LF_ASSERT(lf_key_equal(lf_base_heap_winner(way->heap, descent.end, descent.traits), winner,
                           descent.traits));
    return true;
}

/* One attempt, for a caller that has just taken the top lock. Failure releases that too. */
LF_INLINE bool lf_descend(logfunnel *queue, lf_descent descent, lf_route *way)
{
    way->heap = NULL;
    if (LF_LIKELY(lf_descend_to_stripe(queue, descent, &way->stripe) &&
                  (way->stripe == NULL || lf_descend_to_heap(queue, descent, way)))) {
        unsigned descents = atomic_load_explicit(&queue->top.descents, memory_order_relaxed);
        atomic_store_explicit(&queue->top.descents, descents + 1, memory_order_relaxed);
        return true;
    }
    lf_lock_release(&queue->top.lock);
    return false;
}

lf_route lf_route_lock_contended(logfunnel *queue, lf_end end);

/* The caller holds no lock. */
LF_INLINE lf_route lf_route_lock(logfunnel *queue, lf_end end, lf_traits traits)
{
    lf_route way;
    lf_starvation_gate_pass(&queue->gate);
    if (LF_LIKELY(lf_lock_try(&queue->top.lock) &&
                  lf_descend(queue, (lf_descent){.end = end, .traits = traits}, &way))) {
        return way;
    }
    return lf_route_lock_contended(queue, end);
}

/* Carries a change to the route's base heap up to its stripe. */
LF_INLINE void lf_route_replay_stripe(logfunnel *queue, lf_route way, lf_traits traits)
{
    lf_key winners[LF_ENDS];
    lf_climb_start(way.heap, winners, traits);
    for (unsigned level = 1; level <= lf_geometry_levels(&queue->geometry, traits); level++) {
        lf_metaheap *node = lf_funnel_ancestor(queue, way.stripe, way.heap, level, traits);
        lf_climb_replay(queue, node, way.heap->place, level, winners, LF_EVERY_ROUND, traits);
    }
}

/* Carries a removal on to the top. */
LF_INLINE void lf_route_replay(logfunnel *queue, lf_route way, lf_traits traits)
{
    lf_route_replay_stripe(queue, way, traits);
    lf_top_lower_bounds(&queue->top, way.stripe, traits);
}

/* Leaves only the base heap locked. */
LF_INLINE void lf_route_unlock_above_heap(logfunnel *queue, lf_route way, lf_traits traits)
{
    lf_lock_release(&queue->top.lock);
    lf_route_unlock_metaheaps(queue, way, 1, traits);
}

/* Unlocks a route that lost no item, settles the ceiling, and tells those who wait if it is empty.
 */
void lf_route_unlock(logfunnel *queue, lf_route way);

/* An exact look, which leaves the best bound exact. The caller holds no lock of a node. */
bool lf_descent_finds_item(logfunnel *queue);

#endif
