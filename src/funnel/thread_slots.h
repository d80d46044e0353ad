/*
 * A cache line in the queue for each thread that uses it. A thread whose number is beyond the
 * thread slots is a guest at another's. Relaxed throughout: a thread slot passes from thread to
 * thread with its number.
 */
#ifndef LF_THREAD_SLOTS_H
#define LF_THREAD_SLOTS_H

#include "funnel/hint.h"
#include "heaps/geometry.h"
#include "platform/memory.h"
#include "platform/thread.h"

typedef struct lf_thread_slot {
    /* Its share of the item count. One share alone may wrap below zero; the sum of all is right. */
    alignas(LF_CACHE_LINE) atomic_size_t items; /* written by the owner alone */
    atomic_size_t guests_items;
    /* Where its next push goes: the slot of its last pop or 0, and else its sweep. */
    _Atomic lf_hint vacancy;
    _Atomic lf_hint sweep;
    /* The owner's alone: its block of serial numbers for push. */
    uint64_t next_serial;
    uint32_t serials_left;
    /* For single relaxed pops: the first stripe of its share, and two offsets from there. */
    uint8_t home;
    atomic_uchar circuit_last;
    atomic_uchar circuit_next;
    lf_prefetch_state prefetch;
} lf_thread_slot;

_Static_assert(sizeof(lf_thread_slot) == LF_CACHE_LINE, "an empty queue has up to 256 of them");

typedef struct lf_thread_slots {
    unsigned mask;         /* their number, less one */
    unsigned home_stripes; /* each thread's share */
    lf_thread_slot *all;
} lf_thread_slots;

/* The calling thread's place. */
typedef struct lf_caller {
    lf_thread_slot *slot;
    bool is_owner;
} lf_caller;

/* `slots` is zeroed. On failure it can still be destroyed. */
bool lf_thread_slots_init(lf_thread_slots *slots, const lf_geometry *geometry, lf_memory *memory);

void lf_thread_slots_destroy(lf_thread_slots *slots, lf_memory *memory);

LF_INLINE lf_caller lf_thread_slots_mine(const lf_thread_slots *slots)
{
    size_t number = lf_thread_number();
    return (lf_caller){&slots->all[number & slots->mask], number <= slots->mask};
}

#endif
