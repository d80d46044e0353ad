/* The calls that visit every item. */
#include "calls/walk.h"

#include "funnel/change.h"

lf_base_heap *lf_walk_next(logfunnel *queue, lf_walk *walk)
{
    if (walk->ended || walk->stripe == NULL) {
        return NULL;
    }
    lf_starvation_gate_pass(&queue->gate);
    lf_base_heap *heap = lf_stripe_lock_owner(walk->stripe, walk->next, LF_PLAIN);
    walk->from = walk->next;
    walk->next = heap->last_hash + 1;
    walk->ended = heap->last_hash == UINT64_MAX;
    return heap;
}

static bool visit_stripe(logfunnel *queue, lf_stripe *stripe, logfunnel_visit_entry_fn fn,
                         void *context)
{
    lf_walk walk = {.stripe = stripe};
    for (lf_base_heap *heap; (heap = lf_walk_next(queue, &walk)) != NULL;) {
        logfunnel_entry entries[LF_SLOTS];
        size_t count = lf_funnel_entries(queue, heap, lf_base_heap_occupied(heap), entries);
        lf_lock_release(&heap->lock);
        for (size_t i = 0; i < count; i++) {
            /* A merge may have brought in entries that were visited. */
            if (lf_hash(queue->seed, entries[i].id) >= walk.from && !fn(context, entries[i])) {
                return false;
            }
        }
    }
    return true;
}

logfunnel_status logfunnel_for_each_entry(logfunnel *queue, logfunnel_visit_entry_fn fn,
                                          void *context)
{
    if (queue == NULL || fn == NULL) {
        return LOGFUNNEL_INVALID;
    }
    for (unsigned i = 0; i < queue->geometry.stripes; i++) {
        if (!visit_stripe(queue, lf_funnel_stripe(queue, i), fn, context)) {
            break;
        }
    }
    return LOGFUNNEL_OK;
}

typedef struct item_visitor {
    logfunnel_visit_fn fn;
    void *context;
} item_visitor;

static bool visit_item(void *context, logfunnel_entry entry)
{
    const item_visitor *visitor = context;
    return visitor->fn(visitor->context, (logfunnel_item){entry.id, entry.priority});
}

logfunnel_status logfunnel_for_each(logfunnel *queue, logfunnel_visit_fn fn, void *context)
{
    if (fn == NULL) {
        return LOGFUNNEL_INVALID;
    }
    return logfunnel_for_each_entry(queue, visit_item, &(item_visitor){fn, context});
}

logfunnel_status logfunnel_clear(logfunnel *queue)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    for (unsigned i = 0; i < queue->geometry.stripes; i++) {
        lf_walk walk = {.stripe = lf_funnel_stripe(queue, i)};
        for (lf_base_heap *heap; (heap = lf_walk_next(queue, &walk)) != NULL;) {
            logfunnel_entry entries[LF_SLOTS];
            size_t count = lf_change_remove_all(queue, walk.stripe, heap,
                                                lf_base_heap_occupied(heap), entries);
            for (size_t each = 0; each < count; each++) {
                lf_effects_drop(queue, entries[each]);
            }
        }
    }
    return LOGFUNNEL_OK;
}
