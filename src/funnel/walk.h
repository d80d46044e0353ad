/*
 * A walk over base heaps, beside any other calls. Its place is a hash, not a base heap, so splits
 * and merges behind or ahead of it cannot make it skip a hash or meet one twice.
 */
#ifndef LF_WALK_H
#define LF_WALK_H

#include "funnel/lookup.h"

typedef struct lf_walk {
    uint64_t next;
    uint64_t last; /* the last hash of a stripe */
    uint64_t from; /* the current step covers the hashes from here to its base heap's last */
    bool ended;
} lf_walk;

#define LF_WALK_ALL ((lf_walk){.last = UINT64_MAX})

/* Locks the next base heap for the caller to release, or gives NULL at the end. */
static inline lf_base_heap *lf_walk_next(logfunnel *queue, lf_walk *walk)
{
    if (walk->ended) {
        return NULL;
    }
    lf_starvation_gate_pass(&queue->gate);
    lf_base_heap *heap = lf_lookup_lock_any(queue, walk->next);
    walk->from = walk->next;
    walk->next = heap->last_hash + 1;
    walk->ended = heap->last_hash >= walk->last;
    return heap;
}

#endif
