/*
 * Batched writes. A call on a large queue waits for the directory's cell and then for the base
 * heap, so a batch asks for both some items ahead.
 */
#include "write.h"

#include "platform/rcu.h"

enum {
    /* Items between one stage and the next: about one memory latency of work. */
    STAGE = 8,
    AHEAD = 2 * STAGE,
    RING = 32,
};

/* These sections are as short as can be: a grace period must not wait for a whole batch. */

static void prefetch_cell(lf_address address)
{
    lf_rcu_enter();
    lf_prefetch(lf_location_table_cell(&address.stripe->table, address.hash));
    lf_rcu_leave();
}

static void prefetch_heap(lf_address address)
{
    lf_rcu_enter();
    lf_base_heap *heap = lf_location_table_guess(&address.stripe->table, address.hash);
    lf_base_heap_prefetch_item(heap, address.hash);
    lf_rcu_leave();
}

static bool is_failure(logfunnel_status status)
{
    return status == LOGFUNNEL_NO_MEMORY || status == LOGFUNNEL_FULL || status == LOGFUNNEL_CLOSED;
}

logfunnel_status logfunnel_apply(logfunnel *queue, logfunnel_op op, const logfunnel_item *items,
                                 size_t count, logfunnel_status *results)
{
    if (queue == NULL || (unsigned)op > LOGFUNNEL_OP_REMOVE || (items == NULL && count != 0)) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_status first_failure = LOGFUNNEL_OK;
    lf_address ring[RING];
    size_t addressed = 0;
    size_t fetched = 0;
    for (size_t i = 0; i < count; i++) {
        for (; addressed < lf_min(i + AHEAD, count); addressed++) {
            ring[addressed % RING] = lf_funnel_address(queue, items[addressed].id);
            prefetch_cell(ring[addressed % RING]);
        }
        for (; fetched < lf_min(i + STAGE, addressed); fetched++) {
            prefetch_heap(ring[fetched % RING]);
        }
        logfunnel_status status = lf_write(queue, op, ring[i % RING], items[i]);
        if (results != NULL) {
            results[i] = status;
        }
        if (is_failure(status) && first_failure == LOGFUNNEL_OK) {
            first_failure = status;
        }
    }
    return first_failure;
}
