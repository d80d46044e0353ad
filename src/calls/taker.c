#include "calls/taker.h"

#include "calls/pop.h"

/* A stripe publishes its rank when that has fallen by this part of the slack. */
enum { LAG_DIVISOR = 4 };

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
LF_INLINE size_t take_out(const lf_taker *self, lf_route way, uint64_t reach, lf_traits traits)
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
LF_INLINE void finish_take(const lf_taker *self, lf_base_heap *heap, size_t count, lf_traits traits)
{
    lf_effects effects = {0};
    lf_thread_slot_note_vacancy(self->call.slot, heap);
    lf_change_finish_removal(self->queue, self->call, heap, count, &effects);
    lf_effects_run(self->queue, &effects, traits);
}

/* Lets the top know of a fall, as far as it must, or as is worth a store to a shared line. */
LF_INLINE void report_fall(const lf_taker *self, lf_stripe *stripe, lf_traits traits)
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
LF_INLINE lf_outcome visit(const lf_taker *self, lf_stripe *stripe, uint64_t reach,
                           lf_traits traits)
{
    lf_key winner = lf_metaheap_winner(&stripe->metaheap, LF_BEST, traits);
    if (winner.who == 0 || lf_key_score(winner, traits) < reach) {
        lf_top_publish(self->queue->published, stripe, traits);
        lf_lock_release(&stripe->metaheap.lock);
        return LF_OUT_OF_REACH;
    }
    lf_route way = {.stripe = stripe};
    if (!lf_descend_to_heap(self->queue, (lf_descent){.traits = traits}, &way)) {
        return LF_BUSY;
    }
    if (LF_UNLIKELY(lf_stop_is_set(self->tolerance.stop))) {
        lf_route_unlock_metaheaps(self->queue, way, 1, traits);
        lf_lock_release(&way.heap->lock);
        return LF_OUT_OF_REACH;
    }
    size_t count = take_out(self, way, reach, traits);
    report_fall(self, stripe, traits);
    lf_route_unlock_metaheaps(self->queue, way, 1, traits);
    finish_take(self, way.heap, count, traits);
    return LF_TAKEN;
}

LF_INLINE lf_outcome go_round(const lf_taker *self, lf_circuit *circuit, uint64_t reach,
                              lf_traits traits)
{
    logfunnel *queue = self->queue;
    int64_t lowest_rank = lf_rank_of(reach, 0, traits);
    lf_outcome last = LF_OUT_OF_REACH;
    for (size_t misses = 0; misses < circuit->most_misses && lf_output_space(self->output) != 0;
         misses = last == LF_TAKEN ? 0 : misses + 1) {
        unsigned number = lf_circuit_step(circuit);
        last = LF_OUT_OF_REACH;
        if (lf_published_load(queue->published, number) < lowest_rank) {
            continue;
        }
        lf_stripe *stripe = queue->numbered[number];
        bool is_locked = lf_lock_try_briefly(&stripe->metaheap.lock);
        if (LF_UNLIKELY(!is_locked || lf_circuit_claim(queue, self->call.slot, stripe))) {
            lf_circuit_narrow(circuit, self->call.slot);
        }
        last = is_locked ? visit(self, stripe, reach, traits) : LF_BUSY;
    }
    return last;
}

LF_INLINE void take_at_top(const lf_taker *self, const lf_circuit *circuit, lf_traits traits)
{
    logfunnel *queue = self->queue;
    uint64_t reach = self->tolerance.least;
    do {
        self->call.thread->pops++;
        lf_route way = lf_route_lock(queue, LF_BEST, traits);
        uint64_t best = lf_key_score(lf_top_winner(&queue->top, LF_BEST, traits), traits);
        if (way.heap == NULL || best < reach || lf_stop_is_set(self->tolerance.stop)) {
            lf_route_unlock(queue, way);
            return;
        }
        if (self->output->count == 0) {
            reach = lf_reach_from(best, self->tolerance);
        }
        if (!lf_circuit_claim(queue, self->call.slot, way.stripe)) {
            lf_circuit_widen(circuit, self->call.slot);
        }
        size_t count = take_out(self, way, reach, traits);
        lf_top_lower_bounds(&queue->top, way.stripe, traits);
        lf_top_publish(queue->published, way.stripe, traits);
        lf_top_settle_ceiling(&queue->top);
        lf_route_unlock_above_heap(queue, way, traits);
        finish_take(self, way.heap, count, traits);
    } while (lf_circuit_is_whole(circuit) && lf_output_space(self->output) != 0 &&
             lf_rank_score(lf_taker_ceiling(self), traits) >= reach);
}

LF_TUNED static lf_outcome go_round_commonly(const lf_taker *self, lf_circuit *circuit,
                                             uint64_t reach)
{
    return LF_CALL_COMMON(lf_funnel_traits(self->queue), go_round, self, circuit, reach);
}

LF_TUNED static void take_at_top_commonly(const lf_taker *self, const lf_circuit *circuit)
{
    LF_CALL_COMMON(lf_funnel_traits(self->queue), take_at_top, self, circuit);
}

LF_OUT_OF_LINE static lf_outcome go_round_generally(const lf_taker *self, lf_circuit *circuit,
                                                    uint64_t reach)
{
    return go_round(self, circuit, reach, lf_funnel_traits(self->queue));
}

lf_outcome lf_taker_go_round(const lf_taker *self, lf_circuit *circuit, uint64_t reach)
{
    return lf_traits_are_common(lf_funnel_traits(self->queue))
               ? go_round_commonly(self, circuit, reach)
               : go_round_generally(self, circuit, reach);
}

void lf_taker_go_to_top(const lf_taker *self, const lf_circuit *circuit)
{
    if (lf_traits_are_common(lf_funnel_traits(self->queue))) {
        take_at_top_commonly(self, circuit);
    } else {
        take_at_top(self, circuit, lf_funnel_traits(self->queue));
    }
}
