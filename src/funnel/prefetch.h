/* Fetching now what the next few calls will need, so that their cache misses overlap. */
#ifndef LF_PREFETCH_H
#define LF_PREFETCH_H

#include "funnel/funnel.h"

enum {
    /* A queue with fewer leaves in all stripes, or fewer bytes, is in the nearest caches anyway. */
    LF_PREFETCH_LEAVES = 512,
    LF_PREFETCH_BYTES = 1 << 20,
    /* The upper rounds of any tournament are, too. */
    LF_COLD_ROUNDS = 2,
};

/*
 * After a pop from `stripe`, which is still locked. Its new winner is popped about as many pops
 * from now as there are stripes, and the key names every line that this will touch.
 */
LF_INLINE void lf_prefetch_next_pop(const logfunnel *queue, const lf_stripe *stripe,
                                    lf_traits traits)
{
    const lf_tournament *children = &stripe->metaheap.children[LF_BEST];
    if (children->width <= LF_ARITY ||
        (size_t)children->width * queue->geometry.stripes < LF_PREFETCH_LEAVES) {
        return;
    }
    lf_key winner = lf_tournament_winner(children, traits);
    lf_base_heap_prefetch_pop(lf_stripe_heap(stripe, &queue->geometry, winner, traits),
                              lf_who_slot(winner.who), traits);
    size_t cell = lf_who_place(winner.who) >> lf_geometry_group_bits(&queue->geometry, traits);
    for (unsigned round = 0; round < LF_COLD_ROUNDS; round++) {
        lf_prefetch_range(lf_tournament_node(children, cell, traits), lf_node_bytes(traits));
        cell = lf_tournament_above(children, cell);
    }
}

/* Fetches the directory's cells for these hashes, and then their base heaps. */
void lf_prefetch_lookups(const logfunnel *queue, const uint64_t *hashes, size_t count);

/* Fetches what a split of the base heap for `hash` reads first. */
void lf_prefetch_ids_of(const logfunnel *queue, uint64_t hash);

void lf_prefetch_ids_ahead(const logfunnel *queue, lf_stride *stride);

/* Before a call by id. Most ids come from a counter, and then the next ones are known. */
LF_INLINE void lf_prefetch_stride(const logfunnel *queue, lf_stride *stride, uint64_t id)
{
    if (lf_memory_bytes(&queue->arena.memory) < LF_PREFETCH_BYTES) {
        return;
    }
    uint64_t step = id - stride->last_id;
    bool is_regular = step == stride->step && step != 0;
    stride->last_id = id;
    stride->step = step;
    if (is_regular) {
        lf_prefetch_ids_ahead(queue, stride);
    }
}

#endif
