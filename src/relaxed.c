/*
 * Why the slack is a hard bound. No item's rank exceeds the top's ceiling, so an item that stays in
 * the queue for a whole call does not exceed any ceiling read during the call. The call takes only
 * items at or above the horizon, which is such a ceiling less the slack.
 *
 * Items are taken as a writer removes them, so the sweep adds nothing to the locking protocol.
 */
#include "relaxed.h"

#include "platform/rcu.h"
#include "resize.h"

/* The most base heaps swept for one look at a stripe. */
enum { SWEEP_HEAPS = 32 };

typedef struct basket {
    logfunnel_item *items;
    size_t count;
    size_t room;
    uint64_t horizon;
} basket;

static uint64_t read_horizon(const logfunnel *queue, uint64_t slack)
{
    uint64_t ceiling = lf_top_ceiling(&queue->top);
    return ceiling > slack ? ceiling - slack : 0;
}

/* Takes every due item that fits, with one climb for them all, and unlocks `heap`. */
static void sweep_heap(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap, basket *haul)
{
    uint32_t due = lf_simd_ranks.at_least(heap->slots, haul->horizon) & lf_base_heap_occupied(heap);
    if (due == 0) {
        lf_lock_release(&heap->lock);
        return;
    }
    uint32_t left = due;
    for (; left != 0 && haul->count < haul->room; left &= left - 1) {
        haul->items[haul->count++] = lf_funnel_item(queue, heap->slots[lf_lowest_bit(left)]);
    }
    lf_resize_remove_all(queue, stripe, heap, due ^ left);
}

/* The stripe's leaves name items that were due a moment ago, and so the base heaps to visit. */
static void sweep_stripe(logfunnel *queue, lf_stripe *stripe, basket *haul)
{
    lf_key leads[SWEEP_HEAPS];
    lf_lock_acquire(&stripe->metaheap.lock);
    size_t count = lf_tournament_collect(&stripe->metaheap.children, haul->horizon, leads,
                                         lf_min(haul->room - haul->count, SWEEP_HEAPS));
    lf_lock_release(&stripe->metaheap.lock);

    uint64_t hashes[SWEEP_HEAPS];
    lf_rcu_enter();
    for (size_t i = 0; i < count; i++) {
        hashes[i] = lf_hash(queue->seed, lf_key_id(leads[i]));
        lf_base_heap_prefetch_all(lf_location_table_guess(&stripe->table, hashes[i]));
    }
    for (size_t i = 0; i < count && haul->count < haul->room; i++) {
        sweep_heap(queue, stripe, lf_stripe_lock_owner(stripe, hashes[i]), haul);
    }
    lf_rcu_leave();
}

/* Sweeps `count` stripes from `first`, wrapping round, until the basket is full. */
static void sweep(logfunnel *queue, unsigned first, unsigned count, basket *haul)
{
    for (unsigned i = 0; i < count && haul->count < haul->room; i++) {
        sweep_stripe(queue, &queue->stripes[(first + i) & (queue->geometry.stripes - 1)], haul);
    }
}

size_t lf_relaxed_pop(logfunnel *queue, lf_home home, uint64_t slack, logfunnel_item *items,
                      size_t room)
{
    unsigned stripes = queue->geometry.stripes;
    unsigned first = home.seat % home.seats * stripes / home.seats;
    unsigned own = (stripes + home.seats - 1) / home.seats;
    basket haul = {.items = items, .room = room, .horizon = read_horizon(queue, slack)};

    lf_gate_pass(&queue->gate);
    sweep(queue, first, own, &haul);
    if (haul.count != 0) {
        return haul.count;
    }
    /* The ceiling may be stale, since falls do not lower it. A peek does. */
    logfunnel_item best;
    if (logfunnel_peek(queue, &best) == LOGFUNNEL_EMPTY) {
        return 0;
    }
    haul.horizon = read_horizon(queue, slack);
    sweep(queue, first, own, &haul);
    for (unsigned other = own; other < stripes && haul.count == 0; other++) {
        sweep(queue, first + other, 1, &haul);
    }
    if (haul.count != 0) {
        return haul.count;
    }
    return logfunnel_pop(queue, items) == LOGFUNNEL_OK;
}

logfunnel_status logfunnel_pop_relaxed_many(logfunnel *queue, uint64_t slack, logfunnel_item *items,
                                            size_t room, size_t *count)
{
    if (queue == NULL || items == NULL || room == 0 || count == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_home home = {.seat = (unsigned)lf_thread_number(), .seats = queue->geometry.threads};
    *count = lf_relaxed_pop(queue, home, slack, items, room);
    return *count != 0 ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY;
}

logfunnel_status logfunnel_pop_relaxed(logfunnel *queue, uint64_t slack, logfunnel_item *item)
{
    size_t count = 0;
    return logfunnel_pop_relaxed_many(queue, slack, item, 1, &count);
}
