#include "funnel/thread_slots.h"

#include <string.h>

/* Threads that use other queues have numbers too, so there are slots to spare, within 4 KiB. */
enum { SLOTS_PER_THREAD = 4, MOST_WITH_SPARES = 64 };

static size_t common_divisor(size_t a, size_t b)
{
    while (b != 0) {
        size_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* A step that reaches every share, near the golden ratio so that the first few lie far apart. */
static size_t step_between_homes(size_t threads)
{
    size_t step = threads * 5 / 8;
    while (common_divisor(step, threads) != 1) {
        step++;
    }
    return step;
}

bool lf_thread_slots_init(lf_thread_slots *slots, const lf_geometry *geometry, lf_memory *memory)
{
    size_t threads = geometry->threads;
    LF_ASSERT(threads > 0);
    size_t count =
        lf_power_of_two(lf_max(lf_min(threads * SLOTS_PER_THREAD, MOST_WITH_SPARES), threads));
    slots->all = lf_memory_allocate(memory, count * sizeof(lf_thread_slot));
    if (slots->all == NULL) {
        return false;
    }
    slots->count = count;
    memset(slots->all, 0, count * sizeof(lf_thread_slot));
    size_t step = step_between_homes(threads);
    for (size_t i = 0; i < count; i++) {
        lf_thread_slot *slot = &slots->all[i];
        lf_hint_store(&slot->credit, LF_MOST_CREDIT);
        slot->home = lf_share_of(i * step, threads);
        lf_hint_store(&slot->push_stripe, slot->home.start * geometry->stripes >> LF_SHARE_BITS);
        lf_hint_store(&slot->turn_stripe, slot->home.end * geometry->stripes >> LF_SHARE_BITS);
    }
    return true;
}

void lf_thread_slots_destroy(lf_thread_slots *slots, lf_memory *memory)
{
    lf_memory_release(memory, slots->all, slots->count * sizeof(lf_thread_slot));
}
