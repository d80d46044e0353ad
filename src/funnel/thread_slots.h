/*
 * A cache line in the queue for each thread that uses it. A thread whose number is beyond the slots
 * is a guest at another's. A slot passes from thread to thread with its number.
 */
#ifndef LF_THREAD_SLOTS_H
#define LF_THREAD_SLOTS_H

#include "heaps/base_heap.h"
#include "heaps/geometry.h"
#include "platform/memory.h"

/* One of some equal parts of the stripes, from `start` to `end` in units of 2^-16. */
typedef struct lf_share {
    uint32_t start;
    uint32_t end;
} lf_share;

enum { LF_SHARE_BITS = 16 };

static inline lf_share lf_share_of(size_t index, size_t parts)
{
    index %= parts;
    return (lf_share){(uint32_t)(((index << LF_SHARE_BITS) + parts - 1) / parts),
                      (uint32_t)((((index + 1) << LF_SHARE_BITS) + parts - 1) / parts)};
}

/* Items taken lately, which pay for waiting at home in calls/relaxed.c. A slot starts with all. */
enum { LF_MOST_CREDIT = 64 };

typedef struct lf_thread_slot {
    /* Its share of the item count. One share alone may wrap below zero; the sum of all is right. */
    alignas(LF_CACHE_LINE) atomic_size_t items; /* written by the owner alone */
    atomic_size_t guests_items;
    /* The calls that are under way: see funnel/call.h. */
    _Atomic uint64_t pins;
    atomic_uint busy;
    /* The owner's alone: its block of serial numbers for push. */
    uint32_t serials_left;
    uint64_t next_serial;
    /* Where its next push goes, if that has room. It is read under RCU, and trim clears it. */
    _Atomic(lf_base_heap *) vacancy;
    lf_share home;
    /* Hints, which guests may overwrite: for funnel/sweep.c, and the rest for relaxed pops. */
    atomic_uchar push_stripe;
    atomic_uchar widenings;
    atomic_uchar next_offset;
    atomic_uchar turn_stripe;
    atomic_uchar calls_since_turn;
    atomic_uchar credit;
} lf_thread_slot;

_Static_assert(sizeof(lf_thread_slot) == LF_CACHE_LINE, "an empty queue has up to 256 of them");

typedef struct lf_thread_slots {
    lf_thread_slot *all;
    size_t count; /* a power of two */
} lf_thread_slots;

/* `slots` is zeroed. On failure it can still be destroyed. */
bool lf_thread_slots_init(lf_thread_slots *slots, const lf_geometry *geometry, lf_memory *memory);

void lf_thread_slots_destroy(lf_thread_slots *slots, lf_memory *memory);

/* For a base heap that the caller has locked, and that owns hashes. */
LF_INLINE void lf_thread_slot_note_vacancy(lf_thread_slot *slot, lf_base_heap *heap)
{
    LF_ASSERT_HELD(&heap->lock);
    /* Release: a guest who follows it sees the base heap set up. */
    atomic_store_explicit(&slot->vacancy, heap, memory_order_release);
}

LF_INLINE unsigned lf_hint_load(const atomic_uchar *hint)
{
    return atomic_load_explicit(hint, memory_order_relaxed);
}

LF_INLINE void lf_hint_store(atomic_uchar *hint, size_t value)
{
    atomic_store_explicit(hint, (unsigned char)value, memory_order_relaxed);
}

#endif
