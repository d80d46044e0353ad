#include "funnel/thread_slots.h"

#include "platform/probe.h"

#include <string.h>

/* Threads that use other queues have numbers too, so there are thread slots to spare, within 4 KiB.
 */
enum { SLOTS_PER_THREAD = 4, MOST_WITH_SPARES = 64 };

bool lf_thread_slots_init(lf_thread_slots *slots, const lf_geometry *geometry, lf_memory *memory)
{
    size_t threads = geometry->threads;
    LF_ASSERT(threads > 0);
    size_t count =
        lf_power_of_two(lf_max(lf_min(threads * SLOTS_PER_THREAD, MOST_WITH_SPARES), threads));
    slots->mask = (unsigned)count - 1;
    slots->home_stripes = (geometry->stripes + (unsigned)threads - 1) / (unsigned)threads;
    slots->all = lf_memory_allocate(memory, count * sizeof(lf_thread_slot));
    if (slots->all == NULL) {
        return false;
    }
    memset(slots->all, 0, count * sizeof(lf_thread_slot));
    for (size_t i = 0; i < count; i++) {
        lf_thread_slot *slot = &slots->all[i];
        slot->home = (uint8_t)(i % threads * geometry->stripes / threads);
        atomic_init(&slot->sweep, lf_hint_at(0, slot->home));
        atomic_init(&slot->circuit_last, (unsigned char)(slots->home_stripes - 1));
    }
    return true;
}

void lf_thread_slots_destroy(lf_thread_slots *slots, lf_memory *memory)
{
    lf_memory_release(memory, slots->all, (slots->mask + 1) * sizeof(lf_thread_slot));
}
