/*
 * What a change has to tell others. It is gathered under the locks and run after the last is
 * released, so that sleepers do not wake to a busy lock, and on_drop may call the queue.
 */
#ifndef LF_EFFECTS_H
#define LF_EFFECTS_H

#include "funnel/entry.h"

typedef struct lf_effects {
    bool leads;    /* a winner or the ceiling of the top rose */
    bool split;    /* a base heap was split, which may have needed memory */
    bool shrank;   /* items left the queue */
    bool emptied;  /* and left their base heap empty */
    bool replaced; /* an entry was rewritten or evicted */
    bool drops;
    logfunnel_entry dropped;
} lf_effects;

void lf_effects_run_removal(logfunnel *queue, bool emptied);

void lf_effects_run_split(logfunnel *queue);

/*
 * A search for the best k compares copies of values, with no node locked. So with a user's order,
 * it holds the search lock, and a value leaves only after a search that may have copied it. That
 * search began before the change, which locked the same nodes and so sees `is_searched`.
 */
void lf_effects_begin_search(logfunnel *queue);
void lf_effects_end_search(logfunnel *queue);
void lf_effects_await_search(logfunnel *queue);

/* Hands an entry that has no other owner to on_drop. The caller has pinned the queue. */
void lf_effects_drop(const logfunnel *queue, logfunnel_entry entry);

/* The same as the end of any call, with the `traits` that it began with. */
void lf_effects_end_with_drop(const logfunnel *queue, lf_call call, logfunnel_entry entry,
                              lf_traits traits);

/*
 * After a take that found nothing more, with the best bound exact: clears the descriptors, as far
 * as they have nothing to announce.
 */
void lf_effects_settle(logfunnel *queue);

/* Before an item call takes entries: a pin for lf_effects_strip, or NULL if that needs none. */
LF_INLINE lf_thread_slot *lf_effects_pin_to_strip(const logfunnel *queue)
{
    bool drops = queue->on_drop != NULL && lf_has(lf_funnel_traits(queue), LF_VALUES);
    return LF_UNLIKELY(drops) ? lf_call_pin(&queue->items.slots) : NULL;
}

/* Makes items of the entries that it took. Without a pin, the queue may be gone already. */
LF_INLINE void lf_effects_strip(const logfunnel *queue, lf_thread_slot *pin,
                                const logfunnel_entry *entries, size_t count, logfunnel_item *items)
{
    for (size_t i = 0; i < count; i++) {
        items[i] = lf_entry_item(entries[i]);
    }
    if (LF_UNLIKELY(pin != NULL)) {
        for (size_t i = 0; i < count; i++) {
            lf_effects_drop(queue, entries[i]);
        }
        lf_call_unpin(pin);
    }
}

/* Runs all but the drop. */
LF_INLINE void lf_effects_run(logfunnel *queue, const lf_effects *effects, lf_traits traits)
{
    if (LF_UNLIKELY(effects->leads)) {
        lf_waiters_notify(&queue->waiters);
    }
    if (effects->shrank &&
        (LF_UNLIKELY(effects->emptied) || lf_item_count_has_limit(&queue->items))) {
        lf_effects_run_removal(queue, effects->emptied);
    }
    if (lf_has(traits, LF_COMPARES) && (effects->shrank || effects->replaced)) {
        lf_effects_await_search(queue);
    }
    if (LF_UNLIKELY(effects->split)) {
        lf_effects_run_split(queue);
    }
}

/* Runs them all, and ends the call. */
LF_INLINE void lf_effects_finish(logfunnel *queue, lf_call call, const lf_effects *effects,
                                 lf_traits traits)
{
    lf_effects_run(queue, effects, traits);
    if (effects->drops && queue->on_drop != NULL) {
        lf_effects_end_with_drop(queue, call, effects->dropped, traits);
    } else {
        lf_call_end(call, traits);
    }
}

#endif
