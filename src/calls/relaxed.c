/*
 * Where a relaxed pop looks: round its own circuit; there again, after waiting for the ceiling to
 * fall; in the other stripes; and last at the top. calls/taker.h does the taking.
 */
#include "calls/relaxed.h"

#include "funnel/effects.h"

enum {
    /* Every so many calls, a stripe is visited in its turn, so that no best item waits for ever. */
    CALLS_PER_TURN = 112,
    /* If it is busy, the next calls try it again. The header promises this bound. */
    MOST_CALLS_PER_TURN = 127,
    /* A round of waiting at home is about a microsecond. So many items earn one for each rival. */
    LINGER_PAUSES = 48,
    LINGER_PRICE = 8,
    /* If the ceiling stands still for so many rounds, nobody is serving the stripe that holds it.
     */
    MOST_STILL_ROUNDS = 16,
    /* Of all who wait, about this many scan in each round. */
    SCANNERS = 4,
};

LF_INLINE bool has_taken(const lf_taker *self)
{
    return self->output->count != 0;
}

LF_INLINE uint64_t ceiling_score(const lf_taker *self)
{
    return lf_rank_score(lf_taker_ceiling(self), lf_funnel_traits(self->queue));
}

LF_INLINE uint64_t present_reach(const lf_taker *self)
{
    return lf_reach_from(ceiling_score(self), self->tolerance);
}

LF_INLINE unsigned calls_since_turn(const lf_taker *self)
{
    return lf_hint_load(&self->call.slot->calls_since_turn);
}

static void end_turn(const lf_taker *self, const lf_circuit *circuit)
{
    lf_thread_slot *slot = self->call.slot;
    lf_hint_store(&slot->turn_stripe, lf_circuit_in_turn(circuit, slot).first + 1);
    lf_hint_store(&slot->calls_since_turn, 0);
}

/* Searches stripes that need not be in its own circuit, which widens if nobody serves them. */
static lf_outcome search_abroad(const lf_taker *self, const lf_circuit *own, lf_circuit abroad,
                                uint64_t reach)
{
    lf_outcome last = lf_taker_go_round(self, &abroad, reach);
    if (has_taken(self) && !abroad.has_met && !lf_circuit_has(own, abroad.first)) {
        lf_circuit_widen(own, self->call.slot);
    }
    return last;
}

/*
 * A turn is over when its stripe has given its winner, or has none within a reach that another item
 * lies in. So if the best item is in that stripe, it is taken. The last call for a turn may take
 * nothing else, and so goes to the top.
 */
LF_OUT_OF_LINE static void search_in_turn(const lf_taker *self, lf_circuit *circuit, uint64_t reach)
{
    lf_circuit turn = lf_circuit_in_turn(circuit, self->call.slot);
    bool is_busy = search_abroad(self, circuit, turn, reach) == LF_BUSY && !has_taken(self);
    if (!is_busy || calls_since_turn(self) < MOST_CALLS_PER_TURN) {
        lf_taker_go_round(self, circuit, reach);
    }
    if (!is_busy && has_taken(self)) {
        end_turn(self, circuit);
    }
}

LF_INLINE void search_at_home(const lf_taker *self, lf_circuit *circuit)
{
    if (LF_LIKELY(calls_since_turn(self) < CALLS_PER_TURN)) {
        lf_taker_go_round(self, circuit, present_reach(self));
    } else {
        search_in_turn(self, circuit, present_reach(self));
    }
}

/*
 * Taking from another thread's stripe drags its cache lines here and back again. That thread will
 * soon publish lower ranks, so it is faster to wait, and the more so the more rivals there are. The
 * credit keeps that in proportion to the items taken.
 */
static void linger_at_home(const lf_taker *self, lf_circuit *circuit)
{
    logfunnel *queue = self->queue;
    atomic_uchar *credit = &self->call.slot->credit;
    size_t rivals = circuit->stripes / circuit->length;
    size_t rounds = lf_hint_load(credit) * rivals / LINGER_PRICE;
    int64_t ceiling = lf_taker_ceiling(self);
    for (unsigned still = 0; rounds != 0 && still < MOST_STILL_ROUNDS && !has_taken(self);
         rounds--) {
        if ((rounds + circuit->first / circuit->length) % lf_max(rivals / SCANNERS, 1) == 0) {
            lf_top_lower_ceiling(&queue->top, queue->published, &queue->stripe_count);
        }
        if (lf_taker_ceiling(self) == ceiling) {
            lf_spin(LINGER_PAUSES);
        }
        still = lf_taker_ceiling(self) == ceiling ? still + 1 : 0;
        ceiling = lf_taker_ceiling(self);
        search_at_home(self, circuit);
    }
    lf_hint_store(credit, rounds * LINGER_PRICE / rivals);
}

/* When its circuit has nothing within reach. */
LF_OUT_OF_LINE static void look_further(const lf_taker *self, lf_circuit *circuit)
{
    if (!lf_circuit_is_whole(circuit) && lf_taker_ceiling(self) != LF_RANK_FLOOR &&
        ceiling_score(self) >= self->tolerance.least) {
        linger_at_home(self, circuit);
        if (!has_taken(self) && calls_since_turn(self) < MOST_CALLS_PER_TURN) {
            search_abroad(self, circuit, lf_circuit_beyond(circuit), present_reach(self));
        }
    }
    if (has_taken(self)) {
        return;
    }
    lf_taker_go_to_top(self, circuit);
    if (calls_since_turn(self) == MOST_CALLS_PER_TURN) {
        end_turn(self, circuit);
    }
    if (!has_taken(self)) {
        lf_effects_settle(self->queue);
    }
}

bool lf_relaxed_take(logfunnel *queue, const lf_share *home, lf_tolerance tolerance,
                     lf_output *output)
{
    lf_call call = lf_call_begin(&queue->items.slots, lf_funnel_traits(queue));
    lf_thread_slot *slot = call.slot;
    lf_share share = home != NULL ? *home : slot->home;
    lf_taker self = {queue, call, tolerance, output,
                     share.start * queue->top.copies >> LF_SHARE_BITS};
    lf_starvation_gate_pass(&queue->gate);
    lf_circuit circuit = lf_circuit_of(queue, slot, share);
    lf_hint_store(&slot->calls_since_turn,
                  lf_min(calls_since_turn(&self) + 1, MOST_CALLS_PER_TURN));
    search_at_home(&self, &circuit);
    if (LF_UNLIKELY(!has_taken(&self))) {
        look_further(&self, &circuit);
    }
    lf_hint_store(&slot->next_offset, circuit.next);
    lf_hint_store(&slot->credit,
                  lf_min(lf_hint_load(&slot->credit) + output->count, LF_MOST_CREDIT));
    lf_call_end(call, lf_funnel_traits(queue));
    return has_taken(&self);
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
