#include "funnel/call.h"

#include "platform/sanitizer.h"

enum {
    /* `pins` holds a count, and above it the generation that made them. */
    GENERATION_SHIFT = 32,
    /* A call's last touch cannot wake anyone after it, so destroy looks again and again. */
    FIRST_SLEEP_NS = 20000,
    SLEEP_DOUBLINGS = 7,
};

static uint64_t count_of(uint64_t pins)
{
    return pins >> GENERATION_SHIFT == lf_system_generation() ? (uint32_t)pins : 0;
}

static void count_pin(lf_thread_slot *slot, bool adds)
{
    uint64_t generation = (uint64_t)lf_system_generation() << GENERATION_SHIFT;
    uint64_t pins = atomic_load_explicit(&slot->pins, memory_order_relaxed);
    uint64_t count;
    do {
        /* A pin from before a fork has left nothing to take back. */
        count = adds ? count_of(pins) + 1 : lf_max(count_of(pins), 1) - 1;
    } while (!atomic_compare_exchange_weak(&slot->pins, &pins, generation | count));
}

lf_thread_slot *lf_call_pin(const lf_thread_slots *slots)
{
    lf_thread_slot *slot = &slots->all[lf_thread_number() & (slots->count - 1)];
    count_pin(slot, true);
    return slot;
}

void lf_call_unpin(lf_thread_slot *slot)
{
    lf_note_release(&slot->pins);
    count_pin(slot, false);
}

void lf_call_prolong(lf_call call, lf_traits traits)
{
    count_pin(call.slot, true);
    lf_call_end(call, traits);
}

bool lf_calls_are_under_way(const lf_thread_slots *slots)
{
    for (size_t i = 0; i < slots->count; i++) {
        const lf_thread_slot *slot = &slots->all[i];
        /* In this order, since a call that is prolonged pins before it stops being busy. */
        if (atomic_load(&slot->busy) == lf_system_generation() ||
            count_of(atomic_load(&slot->pins)) != 0) {
            return true;
        }
        lf_note_acquire(&slot->pins);
    }
    return false;
}

void lf_calls_await_end(const lf_thread_slots *slots)
{
    for (lf_backoff backoff = {0}; lf_calls_are_under_way(slots);) {
        if (backoff.spins < LF_SPIN_ROUNDS) {
            lf_backoff_spin(&backoff);
        } else {
            lf_system_sleep((long)FIRST_SLEEP_NS << lf_min(backoff.sleeps++, SLEEP_DOUBLINGS));
        }
    }
}
