/*
 * Why the slack is a hard bound. No item's rank exceeds the top's ceiling, so an item that stays in
 * the queue for a whole call does not exceed any ceiling read during the call. The call takes only
 * items at or above the slack_limit, which is such a ceiling less the slack.
 *
 * Items are taken as a writer removes them, so the sweep adds nothing to the locking protocol.
 */
#include "calls/relaxed_batch.h"

#include "calls/pop.h"
#include "calls/relaxed_pop.h"
#include "funnel/change.h"

enum {
    /* The most base heaps swept for one look at a stripe. */
    SWEEP_HEAPS = 32,
    /* Waiting at home: a couple of microseconds a round, earned by taking a few items. */
    LINGER_PAUSES = 100,
    LINGER_PRICE = 4,
    MOST_CREDIT = 16 * LINGER_PRICE,
};

/* Takes every due item that fits, with one climb for them all, and unlocks `heap`. */
static void sweep_heap(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap,
                       uint64_t slack_limit, lf_output *output)
{
    uint32_t due = lf_simd_ranks.at_least(heap->slots, slack_limit) & lf_base_heap_occupied(heap);
    if (due == 0) {
        lf_lock_release(&heap->lock);
        return;
    }
    uint32_t left = due;
    for (size_t space = lf_output_space(output); left != 0 && space != 0; space--) {
        left &= left - 1;
    }
    logfunnel_entry entries[LF_SLOTS];
    lf_change_note_vacancy(lf_thread_slots_mine(&queue->items.slots).slot, stripe, heap);
    size_t count = lf_change_remove_all(queue, stripe, heap, due ^ left, entries);
    for (size_t i = 0; i < count; i++) {
        lf_output_put(queue, output, entries[i]);
    }
}

static void prefetch_heaps(const lf_stripe *stripe, const uint64_t *hashes, size_t count,
                           lf_traits traits)
{
    if (lf_rcu_enter()) {
        for (size_t i = 0; i < count; i++) {
            lf_base_heap_prefetch_all(lf_location_table_guess(&stripe->table, hashes[i]), traits);
        }
        lf_rcu_leave();
    }
}

/* The stripe's leaves name items that were due a moment ago, and so the base heaps to visit. */
static void sweep_stripe(logfunnel *queue, unsigned index, uint64_t slack_limit, lf_output *output)
{
    lf_stripe *stripe = lf_funnel_stripe(queue, index);
    if (stripe == NULL) {
        return;
    }
    uint64_t hashes[SWEEP_HEAPS];
    lf_lock_acquire(&stripe->metaheap.lock);
    size_t count = lf_tournament_collect(&stripe->metaheap.children, slack_limit, hashes,
                                         lf_min(lf_output_space(output), SWEEP_HEAPS));
    lf_lock_release(&stripe->metaheap.lock);

    for (size_t i = 0; i < count; i++) {
        hashes[i] = lf_hash(queue->seed, hashes[i]);
    }
    prefetch_heaps(stripe, hashes, count, queue->geometry.traits);
    for (size_t i = 0; i < count && lf_output_space(output) != 0; i++) {
        sweep_heap(queue, stripe, lf_stripe_lock_owner(stripe, hashes[i], LF_PLAIN), slack_limit,
                   output);
    }
}

static unsigned first_home_stripe(const logfunnel *queue, const lf_home *home)
{
    return home->slot % home->slots * queue->geometry.stripes / home->slots;
}

/* Returns whether it took anything. */
static bool sweep_home(logfunnel *queue, const lf_home *home, lf_tolerance tolerance,
                       lf_output *output)
{
    unsigned first = first_home_stripe(queue, home);
    unsigned own = (queue->geometry.stripes + home->slots - 1) / home->slots;
    uint64_t slack_limit = lf_slack_limit(queue, tolerance);
    for (unsigned i = 0; i < own && lf_output_space(output) != 0; i++) {
        sweep_stripe(queue, first + i, slack_limit, output);
    }
    return output->count != 0;
}

/*
 * Taking from another thread's stripe drags its cache lines here and back again. That thread will
 * soon move the ceiling, so it is faster to wait a little. The credit keeps the wait in proportion.
 */
static bool linger_at_home(logfunnel *queue, lf_home *home, lf_tolerance tolerance,
                           lf_output *output)
{
    while (!sweep_home(queue, home, tolerance, output)) {
        if (home->credit < LINGER_PRICE) {
            return false;
        }
        home->credit -= LINGER_PRICE;
        lf_spin(LINGER_PAUSES);
    }
    return true;
}

/* Takes from the first stripe that has anything, going round from home. */
static bool steal(logfunnel *queue, const lf_home *home, lf_tolerance tolerance, lf_output *output)
{
    unsigned first = first_home_stripe(queue, home);
    uint64_t slack_limit = lf_slack_limit(queue, tolerance);
    for (unsigned i = 1; i < queue->geometry.stripes && output->count == 0; i++) {
        sweep_stripe(queue, first + i, slack_limit, output);
    }
    return output->count != 0;
}

static void gather(logfunnel *queue, lf_home *home, lf_tolerance tolerance, lf_output *output)
{
    lf_starvation_gate_pass(&queue->gate);
    if (sweep_home(queue, home, tolerance, output)) {
        return;
    }
    /* The ceiling may be stale, since falls do not lower it. A peek does. */
    logfunnel_entry best;
    if (lf_pop(queue, (lf_pick){.least = tolerance.least, .leaves = true}, &best) &&
        !linger_at_home(queue, home, tolerance, output) && !steal(queue, home, tolerance, output) &&
        lf_pop(queue, (lf_pick){.least = tolerance.least}, &best)) {
        lf_output_put(queue, output, best);
    }
}

bool lf_relaxed_take(logfunnel *queue, lf_home *home, lf_tolerance tolerance, lf_output *output)
{
    logfunnel_entry entry;
    if (output->room > 1) {
        gather(queue, home, tolerance, output);
        home->credit = lf_min(home->credit + output->count, MOST_CREDIT);
    } else if (lf_relaxed_pop(queue, tolerance, &entry)) {
        lf_output_put(queue, output, entry);
    }
    if (output->count == 0) {
        lf_effects_settle(queue);
    }
    return output->count != 0;
}
