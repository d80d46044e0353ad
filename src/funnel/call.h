/*
 * The start and the end of a call.
 *
 * Another thread can see a call take effect before it is over, and then destroy the queue. So each
 * call marks its thread slot first, and destroy waits for the marks to go. Whatever lets a thread
 * see the effect also lets it see the mark.
 *
 * A *short* call of the slot's owner sets `busy` with a plain store. It runs no callback that may
 * call the queue, or that may come back on another thread. Any other call counts itself in `pins`,
 * and is a guest in every other way too. Both marks hold the process's generation, so a child of
 * fork does not wait for its parent's threads.
 */
#ifndef LF_CALL_H
#define LF_CALL_H

#include "funnel/thread_slots.h"
#include "platform/system.h"
#include "platform/thread.h"

typedef struct lf_call {
    lf_thread *thread; /* NULL in a long call */
    lf_thread_slot *slot;
    bool is_owner;
    lf_shield shield; /* for the user's compare and key_of */
} lf_call;

/* Pins the queue, and gives the slot to unpin. */
lf_thread_slot *lf_call_pin(const lf_thread_slots *slots);

/* The last touch of the queue. */
void lf_call_unpin(lf_thread_slot *slot);

/* Makes a call a long one, with no moment unmarked, and lowers its shield. Unpin its slot later. */
void lf_call_prolong(lf_call call, lf_traits traits);

bool lf_calls_are_under_way(const lf_thread_slots *slots);

/* Sleeps until no call is. */
void lf_calls_await_end(const lf_thread_slots *slots);

LF_INLINE bool lf_call_needs_shield(lf_traits traits)
{
    return lf_has(traits, LF_COMPARES | LF_KEYED);
}

LF_INLINE lf_call lf_call_begin(const lf_thread_slots *slots, lf_traits traits)
{
    lf_call call = {.thread = lf_thread_self()};
    size_t number = call.thread->ticket - 1;
    if (LF_LIKELY(number < slots->count) || (number = lf_thread_number()) < slots->count) {
        call.is_owner = true;
        call.slot = &slots->all[number];
        LF_ASSERT(atomic_load(&call.slot->busy) != lf_system_generation());
        atomic_store_explicit(&call.slot->busy, lf_system_generation(), memory_order_relaxed);
    } else {
        call.slot = lf_call_pin(slots);
    }
    if (lf_call_needs_shield(traits)) {
        call.shield = lf_thread_shield();
    }
    return call;
}

/* It may make short calls in between. */
static inline lf_call lf_call_begin_long(const lf_thread_slots *slots, lf_traits traits)
{
    lf_call call = {.slot = lf_call_pin(slots)};
    if (lf_call_needs_shield(traits)) {
        call.shield = lf_thread_shield();
    }
    return call;
}

/* The last touch of the queue, which may be gone when this returns. */
LF_INLINE void lf_call_end(lf_call call, lf_traits traits)
{
    if (lf_call_needs_shield(traits)) {
        lf_thread_unshield(call.shield);
    }
    lf_race_window();
    if (LF_LIKELY(call.is_owner)) {
        atomic_store_explicit(&call.slot->busy, 0, memory_order_release);
    } else {
        lf_call_unpin(call.slot);
    }
}

#endif
