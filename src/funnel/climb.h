/* The climb: how a change at an end of a base heap becomes known above it. */
#ifndef LF_CLIMB_H
#define LF_CLIMB_H

#include "funnel/funnel.h"

/*
 * Replays each ancestor for as long as a winner of its child changed, and raises the stripe's
 * bounds if that is needed. The caller holds the lock of `heap`, and no metaheap's.
 *
 * Returns whether the waiters must hear of it. The caller tells them once it has unlocked.
 */
bool lf_climb(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap);

/* Its last step alone, for a caller that holds the stripe's lock. */
bool lf_climb_to_top(logfunnel *queue, lf_stripe *stripe);

/*
 * One step: tells the locked `node` at `level` the `winners` of the child above the base heap at
 * `place`. They become the node's own.
 */
LF_INLINE bool lf_climb_replay(const logfunnel *queue, lf_metaheap *node, size_t place,
                               unsigned level, lf_key winners[LF_ENDS], lf_replay extent,
                               lf_traits traits)
{
    LF_ASSERT_HELD(&node->lock);
    lf_trace(LF_EVENT_REPLAY, level);
    size_t leaf = lf_metaheap_leaf(&queue->geometry, place, level, traits);
    bool changed = false;
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        lf_tournament *children = &node->children[end];
        lf_traits at_end = lf_traits_at(traits, end);
        changed |= extent == LF_EVERY_ROUND
                       ? lf_tournament_replay(children, leaf, winners[end], extent, at_end)
                       : lf_tournament_set(children, leaf, winners[end], at_end);
        winners[end] = lf_tournament_winner(children, traits);
    }
    return changed;
}

LF_INLINE void lf_climb_start(const lf_base_heap *heap, lf_key winners[LF_ENDS], lf_traits traits)
{
    LF_ASSERT_HELD(&heap->lock);
    winners[LF_BEST] = lf_base_heap_winner(heap, LF_BEST, traits);
    winners[LF_WORST] =
        lf_has(traits, LF_BOTH_ENDS) ? lf_base_heap_winner(heap, LF_WORST, traits) : LF_KEY_FLOOR;
}

#endif
