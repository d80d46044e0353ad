/*
 * A write takes effect at the instant when it holds every lock that it needs.
 *
 * It keeps them all until then, not just the last two. Were a base heap released while its new
 * best was still on the way up, another thread could see that item, or add a lesser one behind it
 * without climbing, and a pop that began later could miss both.
 */
#include "funnel/climb.h"

LF_INLINE bool climb_to_top(logfunnel *queue, lf_stripe *stripe, lf_traits traits)
{
    lf_top *top = &queue->top;
    lf_race_window();
    if (!lf_lock_try(&top->lock) && !lf_lock_contend(&top->lock, LF_SPIN_ROUNDS)) {
        lf_starvation_gate_shut(&queue->gate);
        lf_lock_acquire(&top->lock);
        lf_starvation_gate_open(&queue->gate);
    }
    bool leads = lf_top_set_bounds(top, queue->published, stripe, traits);
    lf_lock_release(&top->lock);
    return leads;
}

LF_OUT_OF_LINE bool lf_climb_to_top(logfunnel *queue, lf_stripe *stripe)
{
    return climb_to_top(queue, stripe, lf_funnel_traits(queue));
}

/*
 * A fall leaves the bound too high, for a pop to correct. But a bound for a user's order holds a
 * value, which must be out of the top before it leaves the queue.
 */
LF_INLINE bool concerns_the_top(const lf_stripe *stripe, const lf_key winners[LF_ENDS],
                                lf_traits traits)
{
    bool concerns = lf_has(traits, LF_COMPARES);
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits) && !concerns; end++) {
        concerns = lf_key_beats(winners[end], lf_key_load(&stripe->bounds[end], traits), traits);
    }
    return concerns;
}

LF_INLINE bool climb(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap, lf_traits traits)
{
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
        changed =
            lf_climb_replay(queue, node, heap->place, level, winners, LF_UNTIL_SETTLED, traits);
    }
    bool leads =
        changed && concerns_the_top(stripe, winners, traits) && climb_to_top(queue, stripe, traits);
    while (level > 0) {
        lf_lock_release(&held[--level]->lock);
    }
    return leads;
}

LF_TUNED static bool climb_commonly(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap)
{
    return LF_CALL_COMMON(lf_funnel_traits(queue), climb, queue, stripe, heap);
}

LF_OUT_OF_LINE static bool climb_generally(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap)
{
    return climb(queue, stripe, heap, lf_funnel_traits(queue));
}

bool lf_climb(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap)
{
    return lf_traits_are_common(lf_funnel_traits(queue)) ? climb_commonly(queue, stripe, heap)
                                                         : climb_generally(queue, stripe, heap);
}
