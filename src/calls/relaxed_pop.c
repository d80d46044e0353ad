/*
 * A thread goes round a circuit of stripes, and takes the winner of each if that is within reach.
 * It descends as an exact pop does, but from the stripe, so it ends with the locks that a removal
 * by id would hold. relaxed_batch.c says why the slack is a hard bound.
 *
 * The circuit starts as the thread's share of the stripes. It widens when the items are elsewhere,
 * and narrows when it runs into another thread, so it suits however many threads really pop.
 */
#include "calls/relaxed_pop.h"

#include "calls/pop.h"
#include "funnel/change.h"
#include "funnel/prefetch.h"

enum {
    /* Beyond this many stripes, an exact pop finds an item sooner. */
    MOST_VISITS = 8,
    /* A thread that is ahead of the rest waits about a microsecond for the ceiling to move. */
    PATIENCE = 8,
    PATIENCE_PAUSES = 8,
};

/* A copy of the thread slot's. Guests may overwrite each other's, which does no harm. */
typedef struct circuit {
    unsigned first;
    unsigned last; /* as an offset from the first, like `next` */
    unsigned next;
} circuit;

LF_INLINE unsigned load(const atomic_uchar *byte)
{
    return atomic_load_explicit(byte, memory_order_relaxed);
}

LF_INLINE void store(atomic_uchar *byte, unsigned value)
{
    atomic_store_explicit(byte, (unsigned char)value, memory_order_relaxed);
}

LF_INLINE lf_stripe *next_stripe(const logfunnel *queue, circuit *round)
{
    unsigned offset = round->next <= round->last ? round->next : 0;
    round->next = offset + 1;
    return lf_funnel_stripe(queue, round->first + offset);
}

/* Lets the ceiling follow this thread's pops, in one visit to the top. It waits for no lock. */
static void lower_bounds(logfunnel *queue, circuit round)
{
    if (!lf_lock_try_briefly(&queue->top.lock)) {
        return;
    }
    for (unsigned visits = 0; visits <= lf_min(round.last, MOST_VISITS - 1); visits++) {
        lf_stripe *stripe = next_stripe(queue, &round);
        if (stripe != NULL && lf_lock_try(&stripe->metaheap.lock)) {
            lf_top_set_bounds(&queue->top, stripe, queue->geometry.traits);
            lf_lock_release(&stripe->metaheap.lock);
        }
    }
    lf_lock_release(&queue->top.lock);
}

/* Locks the route to the winner of a locked stripe if its rank is `slack_limit` or more, or
 * unlocks. */
LF_INLINE bool descend(logfunnel *queue, lf_stripe *stripe, uint64_t slack_limit, lf_route *way,
                       lf_traits traits)
{
    lf_key winner = lf_metaheap_winner(&stripe->metaheap, LF_BEST, traits);
    /* The floor may be no item, or another stripe's. The exact pop sees to it. */
    if (winner.rank < slack_limit || lf_key_equal(winner, LF_KEY_FLOOR)) {
        lf_lock_release(&stripe->metaheap.lock);
        return false;
    }
    lf_address address = {stripe, lf_hash(queue->seed, lf_key_id(winner))};
    return lf_descend_to_heap(queue, (lf_descent){.traits = traits}, address, way);
}

/* Takes the route's item and unlocks it. Returns how far the stripe now lies below its bound. */
LF_INLINE uint64_t take_winner(logfunnel *queue, lf_thread_slot *slot, lf_route way,
                               logfunnel_entry *entry, lf_traits traits)
{
    *entry = lf_funnel_entry(queue, way.heap, way.heap->best_slot, traits);
    lf_item_count_leaving(&queue->items, 1);
    lf_base_heap_remove(way.heap, way.heap->best_slot, traits);
    lf_route_replay_stripe(queue, way, traits);
    lf_address next = {.stripe = way.stripe};
    bool looks_ahead = lf_prefetch_start(queue, way.stripe, &next.hash, traits);
    uint64_t lag = way.stripe->bounds[LF_BEST].rank - way.stripe->metaheap.children.winner.rank;
    lf_route_unlock_metaheaps(queue, way, 1, traits);

    lf_effects effects = {0};
    lf_change_note_vacancy(slot, way.stripe, way.heap);
    lf_change_finish_removal(queue, way.stripe, way.heap, 1, &effects);
    lf_effects_run(queue, &effects);
    if (looks_ahead && lf_rcu_enter()) {
        lf_prefetch_advance(queue, &slot->prefetch, next, traits);
        lf_rcu_leave();
    }
    return lag;
}

LF_INLINE bool go_round(logfunnel *queue, lf_thread_slot *slot, lf_tolerance tolerance,
                        logfunnel_entry *entry, lf_traits traits)
{
    circuit round = {slot->home, load(&slot->circuit_last), load(&slot->circuit_next)};
    uint64_t slack_limit = lf_slack_limit(queue, tolerance);
    for (unsigned visits = 0; visits <= lf_min(round.last, MOST_VISITS - 1); visits++) {
        lf_stripe *stripe = next_stripe(queue, &round);
        lf_route way;
        lf_race_window();
        if (LF_UNLIKELY(stripe == NULL)) {
            continue;
        }
        if (LF_UNLIKELY(!lf_lock_try(&stripe->metaheap.lock))) {
            round.last = (unsigned)lf_max(round.last / 2, queue->items.slots.home_stripes - 1);
            store(&slot->circuit_last, round.last);
        } else if (descend(queue, stripe, slack_limit, &way, traits)) {
            store(&slot->circuit_next, round.next);
            if (take_winner(queue, slot, way, entry, traits) > tolerance.slack / 2) {
                lower_bounds(queue, round);
            }
            return true;
        }
    }
    return false;
}

static bool go_round_generally(logfunnel *queue, lf_thread_slot *slot, lf_tolerance tolerance,
                               logfunnel_entry *entry)
{
    return go_round(queue, slot, tolerance, entry, queue->geometry.traits);
}

/* Taking another thread's item drags its cache lines here and back, which costs more than this. */
static bool ceiling_moves_soon(const logfunnel *queue)
{
    uint64_t ceiling = lf_top_ceiling(&queue->top);
    for (unsigned i = 0; i < PATIENCE && lf_top_ceiling(&queue->top) == ceiling; i++) {
        lf_spin(PATIENCE_PAUSES);
    }
    return lf_top_ceiling(&queue->top) != ceiling;
}

static bool look_further(logfunnel *queue, lf_thread_slot *slot, lf_tolerance tolerance,
                         logfunnel_entry *entry)
{
    unsigned last = load(&slot->circuit_last);
    if (last + 1 < queue->geometry.stripes) {
        if (ceiling_moves_soon(queue) && go_round_generally(queue, slot, tolerance, entry)) {
            return true;
        }
        store(&slot->circuit_last, (unsigned)lf_min(2 * last + 1, queue->geometry.stripes - 1));
    }
    return lf_pop(queue, (lf_pick){.least = tolerance.least}, entry);
}

bool lf_relaxed_pop(logfunnel *queue, lf_tolerance tolerance, logfunnel_entry *entry)
{
    lf_thread_slot *slot = lf_thread_slots_mine(&queue->items.slots).slot;
    lf_starvation_gate_pass(&queue->gate);
    bool found = queue->geometry.traits == LF_PLAIN
                     ? go_round(queue, slot, tolerance, entry, LF_PLAIN)
                     : go_round_generally(queue, slot, tolerance, entry);
    return found || look_further(queue, slot, tolerance, entry);
}
