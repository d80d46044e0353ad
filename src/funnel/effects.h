/*
 * What a change has to tell others. It is gathered under the locks and told after the last is
 * released, so that sleepers do not wake to a busy lock, and on_drop may call the queue.
 */
#ifndef LF_EFFECTS_H
#define LF_EFFECTS_H

#include "funnel/funnel.h"

typedef struct lf_effects {
    bool leads;   /* the top's best bound rose */
    bool shrank;  /* items left the queue */
    bool emptied; /* and left their base heap empty */
    bool drops;
    logfunnel_entry dropped;
} lf_effects;

void lf_effects_run_removal(logfunnel *queue, bool emptied);

void lf_effects_run_drop(logfunnel *queue, logfunnel_entry entry);

/* Hands an entry that has no other owner to on_drop. */
void lf_effects_drop(const logfunnel *queue, logfunnel_entry entry);

/*
 * After a take that found nothing more, with the best bound exact: clears the descriptors, as far
 * as they have nothing to announce.
 */
void lf_effects_settle(logfunnel *queue);

/* What an item call gives of an entry that it took. The value has then lost its owner. */
LF_INLINE logfunnel_item lf_effects_strip(const logfunnel *queue, logfunnel_entry entry)
{
    if (LF_UNLIKELY(queue->geometry.traits & LF_VALUES)) {
        lf_effects_drop(queue, entry);
    }
    return (logfunnel_item){entry.id, entry.priority};
}

LF_INLINE void lf_effects_run(logfunnel *queue, const lf_effects *effects)
{
    if (LF_UNLIKELY(effects->leads)) {
        lf_waiters_notify(&queue->waiters);
    }
    if (effects->shrank && LF_UNLIKELY(effects->emptied || queue->items.limit != 0)) {
        lf_effects_run_removal(queue, effects->emptied);
    }
    if (effects->drops) {
        lf_effects_run_drop(queue, effects->dropped);
    }
}

#endif
