#include "funnel/prefetch.h"

#include "platform/rcu.h"

LF_INLINE void prefetch_lookups(const logfunnel *queue, const uint64_t *cells,
                                const uint64_t *heaps, size_t count)
{
    if (!lf_rcu_enter()) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        lf_location_table_prefetch(&lf_funnel_stripe(queue, cells[i])->table, cells[i]);
    }
    for (size_t i = 0; i < count; i++) {
        const lf_location_table *table = &lf_funnel_stripe(queue, heaps[i])->table;
        lf_base_heap_prefetch_item(lf_location_table_guess(table, heaps[i]), heaps[i],
                                   lf_funnel_traits(queue));
    }
    lf_rcu_leave();
}

void lf_prefetch_lookups(const logfunnel *queue, const uint64_t *hashes, size_t count)
{
    prefetch_lookups(queue, hashes, hashes, count);
}

void lf_prefetch_ids_of(const logfunnel *queue, uint64_t hash)
{
    if (lf_rcu_enter()) {
        lf_base_heap *heap = lf_location_table_guess(&lf_funnel_stripe(queue, hash)->table, hash);
        lf_prefetch(heap);
        lf_prefetch_range(heap->ids, sizeof heap->ids);
        lf_rcu_leave();
    }
}

void lf_prefetch_ids_ahead(const logfunnel *queue, lf_stride *stride)
{
    uint64_t *oldest = &stride->hashes[stride->calls++ % LF_CALLS_AHEAD];
    uint64_t nearer = *oldest;
    uint64_t id = stride->last_id + stride->step * 2 * LF_CALLS_AHEAD;
    uint64_t further = lf_funnel_hash(queue, id, LF_TRAITS(0));
    *oldest = further;
    prefetch_lookups(queue, &further, &nearer, 1);
}
