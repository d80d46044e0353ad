/* Exact pops and peeks. */
#ifndef LF_POP_H
#define LF_POP_H

#include "funnel/change.h"
#include "funnel/descent.h"
#include "funnel/prefetch.h"
#include "waiting/stop_token.h"

/* Which entry is wanted: the one at an end, if its score as seen from there is `least` or more. */
typedef struct lf_pick {
    uint64_t least;
    bool is_strict; /* `least` itself is not enough */
    bool is_worst;
    bool leaves; /* it in the queue */
    bool strips; /* its value, for on_drop */
} lf_pick;

#define LF_PICK_BEST ((lf_pick){0})

LF_INLINE lf_end lf_pick_end(lf_pick pick, lf_traits traits)
{
    return lf_has(traits, LF_BOTH_ENDS) && pick.is_worst ? LF_WORST : LF_BEST;
}

LF_INLINE bool lf_pick_admits(lf_pick pick, uint64_t score, lf_traits traits)
{
    if (lf_pick_end(pick, traits) == LF_BEST) {
        return score >= pick.least;
    }
    return pick.is_strict ? ~score > pick.least : ~score >= pick.least;
}

LF_TUNED bool lf_pop_commonly(logfunnel *queue, lf_pick pick, logfunnel_entry *entry);

/* As lf_pop. It reads `stop` with the entry locked, so it takes none that was added after that. */
bool lf_pop_unless_stopped(logfunnel *queue, lf_pick pick, const logfunnel_stop *stop,
                           logfunnel_entry *entry);

/* A whole call. False if there is no such entry. */
LF_INLINE bool lf_pop(logfunnel *queue, lf_pick pick, logfunnel_entry *entry)
{
    return LF_LIKELY(lf_traits_are_common(lf_funnel_traits(queue)))
               ? lf_pop_commonly(queue, pick, entry)
               : lf_pop_unless_stopped(queue, pick, NULL, entry);
}

/* Removes the entry in `slot` from the end of a route, and unlocks the route. */
LF_INLINE void lf_pop_route(logfunnel *queue, lf_call call, lf_route way, unsigned slot,
                            lf_traits traits, lf_effects *effects)
{
    lf_item_count_leaving(&queue->items, 1);
    lf_base_heap_pop(way.heap, slot, traits);
    lf_route_replay(queue, way, traits);
    lf_prefetch_next_pop(queue, way.stripe, traits);
    lf_route_unlock_above_heap(queue, way, traits);
    lf_thread_slot_note_vacancy(call.slot, way.heap);
    lf_change_finish_removal(queue, call, way.heap, 1, effects);
}

#endif
