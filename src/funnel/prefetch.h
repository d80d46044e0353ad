/*
 * Prefetching for the pops to come.
 *
 * A pop of a large queue needs three things from memory, each found through the one before: a
 * directory cell, a base heap, and the lowest rounds of the stripe's tournament. A stripe's next
 * winner is known several pops before its turn. So each pop asks for the cell of the newest winner,
 * the base heap of the one before and the rounds of the one before that, and the misses overlap.
 */
#ifndef LF_PREFETCH_H
#define LF_PREFETCH_H

#include "funnel/funnel.h"

/* In a narrower stripe all three are in cache, and the stages would be work for nothing. */
enum { LF_PREFETCH_WIDTH = 512 };

/*
 * After a pop from `stripe`, which is still locked: finds the hash of its next winner. True if that
 * is for lf_prefetch_advance; otherwise its base heap is on its way already.
 */
LF_INLINE bool lf_prefetch_start(const logfunnel *queue, const lf_stripe *stripe, uint64_t *hash,
                                 lf_traits traits)
{
    *hash = lf_hash(queue->seed, lf_key_id(stripe->metaheap.children.winner));
    if (stripe->metaheap.children.width >= LF_PREFETCH_WIDTH) {
        return true;
    }
    lf_base_heap_prefetch_all(lf_location_table_guess(&stripe->table, *hash), traits);
    return false;
}

/*
 * The caller is in an RCU section, or holds the top lock, which trim takes before it frees memory.
 * The older hints may be stale, which only wastes a fetch.
 */
LF_INLINE void lf_prefetch_advance(const logfunnel *queue, lf_prefetch_state *prefetch,
                                   lf_address winner, lf_traits traits)
{
    lf_hint second = lf_hint_load(&prefetch->needs_heap);
    lf_hint third = lf_hint_load(&prefetch->needs_rounds);
    lf_hint_store(&prefetch->needs_heap, lf_hint_at(winner.hash, winner.stripe->index));
    lf_hint_store(&prefetch->needs_rounds, second);

    lf_location_table_prefetch(&winner.stripe->table, winner.hash);
    const lf_stripe *stripe = lf_funnel_stripe(queue, third);
    if (stripe != NULL) {
        uint32_t place = lf_location_table_guess(&stripe->table, third)->place;
        lf_stripe_prefetch_rounds(stripe, &queue->geometry, place);
    }
    stripe = lf_funnel_stripe(queue, second);
    if (stripe != NULL) {
        lf_base_heap_prefetch_all(lf_location_table_guess(&stripe->table, second), traits);
    }
}

#endif
