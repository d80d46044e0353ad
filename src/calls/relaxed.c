/*
 * A thread goes round its circuit of stripes, and takes from each winner's base heap what is within
 * reach. It descends as an exact pop does, but from the stripe, so it ends with the locks that a
 * removal by id would hold. Only when that gives nothing does it go to the top.
 *
 * Why the slack is a hard bound. No item's rank exceeds the ceiling, so an item that stays in the
 * queue for a whole call does not exceed any ceiling that is read during the call. The call's
 * *reach* is such a ceiling less the slack, and it takes nothing below that.
 */
#include "calls/relaxed.h"

#include "calls/circuit.h"
#include "calls/pop.h"

enum {
    /* After so many stripes in a row with nothing in reach, the top finds an item sooner. */
    MOST_MISSES = 8,
    /* A stripe publishes its rank when that has fallen by this part of the slack. */
    LAG_DIVISOR = 4,
    /* Every so many calls, a stripe is visited in its turn, so that no best item waits for ever. */
    CALLS_PER_TURN = 120,
    /* Waiting at home: about a microsecond a round, earned by taking a few items. */
    LINGER_PAUSES = 48,
    LINGER_PRICE = 4,
    MOST_CREDIT = 16 * LINGER_PRICE,
};

typedef struct taker {
    logfunnel *queue;
    lf_call call;
    lf_tolerance tolerance;
    lf_output *output;
} taker;

typedef enum outcome { TAKEN, OUT_OF_REACH, BUSY } outcome;

/* The lowest score that may be taken while none is above `best`. */
LF_INLINE uint64_t reach_from(uint64_t best, lf_tolerance tolerance)
{
    return lf_max(best - lf_min(best, tolerance.slack), tolerance.least);
}

LF_INLINE uint64_t ceiling_score(const logfunnel *queue, lf_traits traits)
{
    return lf_rank_score(lf_top_ceiling(&queue->top), traits);
}

/* The best item's slot, and as many others within reach as fit. */
LF_INLINE uint32_t choose_slots(const lf_base_heap *heap, uint64_t reach, size_t space,
                                lf_traits traits)
{
    uint32_t chosen = UINT32_C(1) << heap->best_slot;
    uint32_t others =
        lf_simd_at_least(heap->ranks, lf_rank_of(reach, 0, traits), !lf_has(traits, LF_UNTUNED)) &
        lf_base_heap_occupied(heap) & ~chosen;
    for (; others != 0 && space > 1; others &= others - 1) {
        unsigned slot = lf_lowest_bit(others);
        /* With stamps, two scores can share a rank. */
        if (!lf_has(traits, LF_STAMPS) ||
            lf_key_score(lf_base_heap_key(heap, slot, traits), traits) >= reach) {
            chosen |= UINT32_C(1) << slot;
            space--;
        }
    }
    return chosen;
}

/* Moves items to the output from the route's base heap, whose best is within reach. */
LF_INLINE size_t take_out(const taker *self, lf_route way, uint64_t reach, lf_traits traits)
{
    lf_output *output = self->output;
    size_t space = lf_output_space(output);
    uint32_t slots = space == 1 ? 0 : choose_slots(way.heap, reach, space, traits);
    size_t count = 1;
    if (lf_is_single(slots)) {
        output->entries[output->count] =
            lf_entry_at(self->queue, way.heap, way.heap->best_slot, traits);
        lf_item_count_leaving(&self->queue->items, 1);
        lf_base_heap_pop(way.heap, way.heap->best_slot, traits);
    } else {
        count = lf_change_take_out(self->queue, way.heap, slots, &output->entries[output->count],
                                   traits);
    }
    output->count += count;
    lf_route_replay_stripe(self->queue, way, traits);
    lf_prefetch_next_pop(self->queue, way.stripe, traits);
    return count;
}

/* Once only the base heap is still locked. */
LF_INLINE void finish_take(const taker *self, lf_base_heap *heap, size_t count, lf_traits traits)
{
    lf_effects effects = {0};
    lf_thread_slot_note_vacancy(self->call.slot, heap);
    lf_change_finish_removal(self->queue, self->call, heap, count, &effects);
    lf_effects_run(self->queue, &effects, traits);
}

/* Lets the top know of a fall, as far as it must, or as is worth a store to a shared line. */
LF_INLINE void report_fall(const taker *self, lf_stripe *stripe, lf_traits traits)
{
    logfunnel *queue = self->queue;
    if (lf_has(traits, LF_COMPARES)) {
        /* A fall raises nothing that a waiter could have missed. */
        lf_climb_to_top(queue, stripe);
        return;
    }
    uint64_t lag = lf_rank_score(lf_published_load(queue->published, stripe->number), traits) -
                   lf_rank_score(stripe->metaheap.children[LF_BEST].winner.rank, traits);
    if (lag > self->tolerance.slack / LAG_DIVISOR) {
        lf_top_publish(queue->published, stripe, traits);
    }
}

/* Takes from a locked stripe, and unlocks it. */
LF_INLINE outcome visit(const taker *self, lf_stripe *stripe, uint64_t reach, lf_traits traits)
{
    lf_key winner = lf_metaheap_winner(&stripe->metaheap, LF_BEST, traits);
    if (winner.who == 0 || lf_key_score(winner, traits) < reach) {
        lf_top_publish(self->queue->published, stripe, traits);
        lf_lock_release(&stripe->metaheap.lock);
        return OUT_OF_REACH;
    }
    lf_route way = {.stripe = stripe};
    if (!lf_descend_to_heap(self->queue, (lf_descent){.traits = traits}, &way)) {
        return BUSY;
    }
    size_t count = take_out(self, way, reach, traits);
    report_fall(self, stripe, traits);
    lf_route_unlock_metaheaps(self->queue, way, 1, traits);
    finish_take(self, way.heap, count, traits);
    return TAKEN;
}

/* Goes on until the output is full, or the stripes have nothing. Gives the last visit's outcome. */
LF_INLINE outcome go_round(const taker *self, lf_circuit *circuit, uint64_t reach, lf_traits traits)
{
    logfunnel *queue = self->queue;
    int64_t lowest_rank = lf_rank_of(reach, 0, traits);
    size_t most_misses = lf_min(circuit->length, MOST_MISSES);
    outcome last = OUT_OF_REACH;
    for (size_t misses = 0; misses < most_misses && lf_output_space(self->output) != 0;
         misses = last == TAKEN ? 0 : misses + 1) {
        unsigned number = lf_circuit_step(circuit);
        last = OUT_OF_REACH;
        if (lf_published_load(queue->published, number) < lowest_rank) {
            continue;
        }
        lf_stripe *stripe = queue->numbered[number];
        bool is_locked = lf_lock_try_briefly(&stripe->metaheap.lock);
        if (LF_UNLIKELY(!is_locked || lf_circuit_claim(queue, self->call.slot, stripe))) {
            lf_circuit_narrow(circuit, self->call.slot);
        }
        last = is_locked ? visit(self, stripe, reach, traits) : BUSY;
    }
    return last;
}

/* Takes the best item, and its like. A thread that serves every stripe goes on to fill the batch.
 */
LF_INLINE void take_at_top(const taker *self, const lf_circuit *circuit, lf_traits traits)
{
    logfunnel *queue = self->queue;
    uint64_t reach = self->tolerance.least;
    do {
        self->call.thread->pops++;
        lf_route way = lf_route_lock(queue, LF_BEST, traits);
        uint64_t best = lf_key_score(lf_top_winner(&queue->top, LF_BEST, traits), traits);
        if (way.heap == NULL || best < reach) {
            lf_route_unlock(queue, way);
            return;
        }
        if (self->output->count == 0) {
            reach = reach_from(best, self->tolerance);
        }
        if (!lf_circuit_claim(queue, self->call.slot, way.stripe)) {
            lf_circuit_widen(circuit, self->call.slot);
        }
        size_t count = take_out(self, way, reach, traits);
        lf_top_lower_bounds(&queue->top, way.stripe, traits);
        lf_top_publish(queue->published, way.stripe, traits);
        lf_route_unlock_above_heap(queue, way, traits);
        finish_take(self, way.heap, count, traits);
    } while (lf_circuit_is_whole(circuit) && lf_output_space(self->output) != 0 &&
             ceiling_score(queue, traits) >= reach);
}

LF_TUNED static outcome go_round_commonly(const taker *self, lf_circuit *circuit, uint64_t reach)
{
    return LF_CALL_COMMON(lf_funnel_traits(self->queue), go_round, self, circuit, reach);
}

LF_TUNED static void take_at_top_commonly(const taker *self, const lf_circuit *circuit)
{
    LF_CALL_COMMON(lf_funnel_traits(self->queue), take_at_top, self, circuit);
}

LF_OUT_OF_LINE static outcome go_round_generally(const taker *self, lf_circuit *circuit,
                                                 uint64_t reach)
{
    return go_round(self, circuit, reach, lf_funnel_traits(self->queue));
}

LF_INLINE outcome search(const taker *self, lf_circuit *circuit, uint64_t reach)
{
    return lf_traits_are_common(lf_funnel_traits(self->queue))
               ? go_round_commonly(self, circuit, reach)
               : go_round_generally(self, circuit, reach);
}

LF_OUT_OF_LINE static void resort_to_top(const taker *self, const lf_circuit *circuit)
{
    if (lf_traits_are_common(lf_funnel_traits(self->queue))) {
        take_at_top_commonly(self, circuit);
    } else {
        take_at_top(self, circuit, lf_funnel_traits(self->queue));
    }
}

LF_INLINE uint64_t present_reach(const taker *self)
{
    return reach_from(ceiling_score(self->queue, lf_funnel_traits(self->queue)), self->tolerance);
}

/*
 * The stripe whose turn it is gives its winner, or a better item lies within the same reach, or the
 * call goes to the top. So if the best item is in that stripe, it is taken.
 */
LF_OUT_OF_LINE static void take_in_turn(const taker *self, lf_circuit *circuit)
{
    uint64_t reach = present_reach(self);
    lf_circuit turn = lf_circuit_in_turn(self->queue, self->call.slot);
    outcome last = search(self, &turn, reach);
    if (self->output->count != 0 && !turn.has_met && !lf_circuit_has(circuit, turn.first)) {
        lf_circuit_widen(circuit, self->call.slot);
    }
    if (last == OUT_OF_REACH) {
        search(self, circuit, reach);
    }
}

/*
 * Taking from another thread's stripe drags its cache lines here and back again. That thread will
 * soon publish lower ranks, so it is faster to wait a little. The credit keeps that in proportion.
 */
LF_OUT_OF_LINE static void linger_at_home(const taker *self, lf_circuit *circuit)
{
    logfunnel *queue = self->queue;
    atomic_uchar *credit = &self->call.slot->credit;
    for (unsigned left = lf_hint_load(credit); left >= LINGER_PRICE && self->output->count == 0;) {
        left -= LINGER_PRICE;
        lf_hint_store(credit, left);
        int64_t ceiling = lf_top_ceiling(&queue->top);
        lf_top_lower_ceiling(&queue->top, queue->published, &queue->stripe_count);
        if (lf_top_ceiling(&queue->top) == ceiling) {
            lf_spin(LINGER_PAUSES);
        }
        search(self, circuit, present_reach(self));
    }
}

LF_INLINE void gather(const taker *self, lf_share home)
{
    lf_thread_slot *slot = self->call.slot;
    lf_circuit circuit = lf_circuit_of(self->queue, slot, home);
    unsigned calls = lf_hint_load(&slot->calls_since_turn) + 1;
    lf_hint_store(&slot->calls_since_turn, calls < CALLS_PER_TURN ? calls : 0);
    if (LF_UNLIKELY(calls >= CALLS_PER_TURN)) {
        take_in_turn(self, &circuit);
    } else {
        search(self, &circuit, present_reach(self));
        if (self->output->count == 0 && !lf_circuit_is_whole(&circuit)) {
            linger_at_home(self, &circuit);
        }
    }
    lf_hint_store(&slot->next_offset, circuit.next);
    lf_hint_store(&slot->credit,
                  lf_min(lf_hint_load(&slot->credit) + self->output->count, MOST_CREDIT));
    if (LF_UNLIKELY(self->output->count == 0)) {
        resort_to_top(self, &circuit);
    }
}

bool lf_relaxed_take(logfunnel *queue, const lf_share *home, lf_tolerance tolerance,
                     lf_output *output)
{
    lf_traits traits = lf_funnel_traits(queue);
    taker self = {queue, lf_call_begin(&queue->items.slots, traits), tolerance, output};
    lf_starvation_gate_pass(&queue->gate);
    gather(&self, home != NULL ? *home : self.call.slot->home);
    if (LF_UNLIKELY(output->count == 0)) {
        lf_effects_settle(queue);
    }
    lf_call_end(self.call, traits);
    return output->count != 0;
}

LF_INLINE logfunnel_status take_items(logfunnel *queue, uint64_t slack, lf_output *output,
                                      logfunnel_item *items)
{
    lf_thread_slot *pin = lf_effects_pin_to_strip(queue);
    bool found = lf_relaxed_take(queue, NULL, (lf_tolerance){.slack = slack}, output);
    lf_effects_strip(queue, pin, output->entries, output->count, items);
    return found ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY;
}

logfunnel_status logfunnel_pop_relaxed(logfunnel *queue, uint64_t slack, logfunnel_item *item)
{
    if (queue == NULL || item == NULL) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_entry entry;
    return take_items(queue, slack, &(lf_output){.entries = &entry, .room = 1}, item);
}

logfunnel_status logfunnel_pop_relaxed_many(logfunnel *queue, uint64_t slack, logfunnel_item *items,
                                            size_t room, size_t *count)
{
    if (queue == NULL || items == NULL || room == 0 || count == NULL) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_entry entries[LF_LARGEST_BATCH];
    lf_output output = {.entries = entries, .room = lf_min(room, LF_LARGEST_BATCH)};
    logfunnel_status status = take_items(queue, slack, &output, items);
    *count = output.count;
    return status;
}
