/* Where a take puts what it took: the caller's items, or the caller's entries. */
#ifndef LF_OUTPUT_H
#define LF_OUTPUT_H

#include "funnel/effects.h"

typedef struct lf_output {
    logfunnel_item *items; /* if `entries` is NULL */
    logfunnel_entry *entries;
    size_t room;
    size_t count;
} lf_output;

LF_INLINE size_t lf_output_space(const lf_output *output)
{
    return output->room - output->count;
}

/* The caller holds no lock, because this may call on_drop. */
LF_INLINE void lf_output_put(const logfunnel *queue, lf_output *output, logfunnel_entry entry)
{
    if (output->entries != NULL) {
        output->entries[output->count++] = entry;
    } else {
        output->items[output->count++] = lf_effects_strip(queue, entry);
    }
}

#endif
