/* The climb: how a change at an end of a base heap becomes known above it. */
#ifndef LF_CLIMB_H
#define LF_CLIMB_H

#include "funnel/funnel.h"

/*
 * Replays each ancestor for as long as a winner of its child changed, and raises the stripe's
 * bounds if that is needed. The caller holds the lock of `heap`, and no metaheap's.
 *
 * Returns whether the top's best bound rose. The caller then notifies the waiters, once it has
 * unlocked.
 */
bool lf_climb(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap);

/* One step: tells the locked `node` at `level` its child's `winners`, which become its own. */
LF_INLINE bool lf_climb_replay(const logfunnel *queue, lf_metaheap *node, const lf_base_heap *heap,
                               unsigned level, lf_key winners[LF_ENDS], lf_replay extent,
                               lf_traits traits)
{
    lf_trace(LF_EVENT_REPLAY, level);
    size_t leaf = lf_metaheap_leaf(node, &queue->geometry, heap, level, traits);
    bool changed = false;
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        lf_tournament *children = lf_tournament_at(&node->children, end, traits);
        changed |= lf_tournament_set(children, leaf, winners[end], extent, traits);
        winners[end] = lf_tournament_winner(children, traits);
    }
    return changed;
}

LF_INLINE void lf_climb_start(const lf_base_heap *heap, lf_key winners[LF_ENDS], lf_traits traits)
{
    winners[LF_BEST] = lf_base_heap_winner(heap, LF_BEST, traits);
    winners[LF_WORST] =
        traits & LF_BOTH_ENDS ? lf_base_heap_winner(heap, LF_WORST, traits) : LF_KEY_FLOOR;
}

#endif
