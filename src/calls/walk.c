/* The calls that visit every item. */
#include "funnel/walk.h"

#include "funnel/change.h"

logfunnel_status logfunnel_for_each_entry(logfunnel *queue, logfunnel_visit_entry_fn fn,
                                          void *context)
{
    if (queue == NULL || fn == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_traits traits = lf_funnel_traits(queue);
    lf_walk walk = LF_WALK_ALL;
    for (lf_base_heap *heap; (heap = lf_walk_next(queue, &walk)) != NULL;) {
        logfunnel_entry entries[LF_SLOTS];
        size_t count = lf_entries_at(queue, heap, lf_base_heap_occupied(heap), entries, traits);
        lf_lock_release(&heap->lock);
        for (size_t i = 0; i < count; i++) {
            /* A merge may have brought in entries that were visited. */
            if (lf_funnel_hash(queue, entries[i].id, traits) >= walk.from &&
                !fn(context, entries[i])) {
                return LOGFUNNEL_OK;
            }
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
    return visitor->fn(visitor->context, lf_entry_item(entry));
}

logfunnel_status logfunnel_for_each(logfunnel *queue, logfunnel_visit_fn fn, void *context)
{
    if (fn == NULL) {
        return LOGFUNNEL_INVALID;
    }
    return logfunnel_for_each_entry(queue, visit_item, &(item_visitor){fn, context});
}

/* Empties the walk's next base heap into `entries`, and counts them. */
LF_OUT_OF_LINE static size_t clear_next(logfunnel *queue, lf_walk *walk,
                                        logfunnel_entry entries[LF_SLOTS])
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_call call = lf_call_begin(&queue->items.slots, traits);
    lf_effects effects = {0};
    lf_base_heap *heap = lf_walk_next(queue, walk);
    size_t count = lf_change_take_out(queue, heap, lf_base_heap_occupied(heap), entries, traits);
    if (count != 0) {
        lf_change_climb(queue, heap, &effects);
        lf_change_finish_removal(queue, call, heap, count, &effects);
    } else {
        lf_resize_release(queue, heap);
    }
    lf_effects_finish(queue, call, &effects, traits);
    return count;
}

logfunnel_status logfunnel_clear(logfunnel *queue)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_thread_slot *pin = lf_call_pin(&queue->items.slots);
    for (lf_walk walk = LF_WALK_ALL; !walk.ended;) {
        logfunnel_entry entries[LF_SLOTS];
        size_t count = clear_next(queue, &walk, entries);
        for (size_t i = 0; i < count; i++) {
            lf_effects_drop(queue, entries[i]);
        }
    }
    lf_call_unpin(pin);
    return LOGFUNNEL_OK;
}
