/*
 * Batched writes. A call on a large queue waits for the directory's cell and then for the base
 * heap, so a batch goes through in blocks: all cells, all base heaps, then the calls. Tight loops
 * let the misses overlap, the TLB's too; a prefetch between two calls would wait for its page walk.
 */
#include "calls/push.h"
#include "calls/write.h"
#include "funnel/prefetch.h"

/* Enough to keep memory busy, and few enough that a block's lines stay in the first-level cache. */
enum { BLOCK = 64 };

/* It has items or entries. */
typedef struct batch {
    logfunnel_op op;
    const logfunnel_item *items;
    logfunnel_entry *entries;
} batch;

LF_INLINE void prepare_block(const logfunnel *queue, batch all, size_t first, size_t count,
                             uint64_t *hashes)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t id = all.entries != NULL ? all.entries[first + i].id : all.items[first + i].id;
        hashes[i] = lf_funnel_hash(queue, id, lf_funnel_traits(queue));
    }
    lf_prefetch_lookups(queue, hashes, count);
}

static bool is_failure(logfunnel_status status)
{
    return status == LOGFUNNEL_NO_MEMORY || status == LOGFUNNEL_FULL ||
           status == LOGFUNNEL_CLOSED || status == LOGFUNNEL_INVALID;
}

LF_INLINE logfunnel_status apply(logfunnel *queue, batch all, size_t count,
                                 logfunnel_status *results)
{
    logfunnel_status first_failure = LOGFUNNEL_OK;
    lf_thread_slot *pin = lf_call_pin(&queue->items.slots);
    uint64_t hashes[BLOCK];
    for (size_t i = 0; i < count; i++) {
        logfunnel_status status;
        if (all.op == LOGFUNNEL_OP_PUSH) {
            logfunnel_entry *entry = &all.entries[i];
            status = lf_push(queue, entry->priority, entry->second, entry->value, &entry->id, NULL);
        } else {
            if (i % BLOCK == 0) {
                prepare_block(queue, all, i, lf_min(count - i, BLOCK), hashes);
            }
            status = all.entries != NULL
                         ? lf_write_entry(queue, all.op, &all.entries[i], hashes[i % BLOCK])
                         : lf_write_item(queue, all.op, all.items[i], hashes[i % BLOCK]);
        }
        if (results != NULL) {
            results[i] = status;
        }
        if (is_failure(status) && first_failure == LOGFUNNEL_OK) {
            first_failure = status;
        }
    }
    lf_call_unpin(pin);
    return first_failure;
}

logfunnel_status logfunnel_apply(logfunnel *queue, logfunnel_op op, const logfunnel_item *items,
                                 size_t count, logfunnel_status *results)
{
    if (queue == NULL || (unsigned)op > LOGFUNNEL_OP_REMOVE || (items == NULL && count != 0)) {
        return LOGFUNNEL_INVALID;
    }
    return apply(queue, (batch){op, .items = items}, count, results);
}

logfunnel_status logfunnel_apply_entries(logfunnel *queue, logfunnel_op op,
                                         logfunnel_entry *entries, size_t count,
                                         logfunnel_status *results)
{
    if (queue == NULL || (unsigned)op > LOGFUNNEL_OP_PUSH || (entries == NULL && count != 0)) {
        return LOGFUNNEL_INVALID;
    }
    return apply(queue, (batch){op, .entries = entries}, count, results);
}
