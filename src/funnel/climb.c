/*
 * A write takes effect at the instant when it holds every lock that it needs.
 *
 * It keeps them all until then, not just the last two. Were a base heap released while its new
 * best was still on the way up, another thread could see that item, or add a lesser one behind it
 * without climbing, and a pop that began later could miss both.
 */
#include "funnel/climb.h"

/* Only a rise comes here. A fall leaves the bound too high, for a pop to correct. */
LF_INLINE bool raise_bounds(logfunnel *queue, lf_stripe *stripe, lf_traits traits)
{
    lf_top *top = &queue->top;
    lf_race_window();
    if (!lf_lock_try(&top->lock) && !lf_lock_contend(&top->lock, LF_SPIN_ROUNDS)) {
        lf_starvation_gate_shut(&queue->gate);
        lf_lock_acquire(&top->lock);
        lf_starvation_gate_open(&queue->gate);
    }
    lf_key before = lf_top_winner(top, LF_BEST, traits);
    lf_top_set_bounds(top, stripe, traits);
    bool leads = lf_key_beats(lf_top_winner(top, LF_BEST, traits), before);
    lf_lock_release(&top->lock);
    return leads;
}

LF_INLINE bool beats_a_bound(const lf_stripe *stripe, const lf_key winners[LF_ENDS],
                             lf_traits traits)
{
    bool beats = false;
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        beats |= lf_key_beats(winners[end], lf_key_load(&stripe->bounds[end], traits));
    }
    return beats;
}

LF_INLINE bool climb(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap, lf_traits traits)
{
    LF_ASSERT(lf_lock_is_held(&heap->lock));
    lf_metaheap *held[LOGFUNNEL_MAX_LEVELS];
    lf_key winners[LF_ENDS];
    lf_climb_start(heap, winners, traits);
    unsigned level = 0;
    bool changed = true;
    while (changed && level < lf_geometry_levels(&queue->geometry, traits)) {
        lf_metaheap *node = lf_funnel_ancestor(queue, stripe, heap, level + 1, traits);
        lf_race_window();
        lf_lock_acquire(&node->lock);
        held[level++] = node;
        changed = lf_climb_replay(queue, node, heap, level, winners, LF_UNTIL_SETTLED, traits);
    }
    bool leads =
        changed && beats_a_bound(stripe, winners, traits) && raise_bounds(queue, stripe, traits);
    while (level > 0) {
        lf_lock_release(&held[--level]->lock);
    }
    return leads;
}

bool lf_climb(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap)
{
    lf_traits traits = queue->geometry.traits;
    return LF_CALL_WITH(traits, climb, queue, stripe, heap);
}
