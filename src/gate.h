/*
 * What keeps a pop from starving. A pop that has failed for too long shuts the gate. New calls
 * wait at it, the calls under way finish, and then nothing is left to get in the pop's way.
 *
 * Relaxed throughout: the gate steers scheduling, and correctness rests on the locks alone.
 */
#ifndef LF_GATE_H
#define LF_GATE_H

#include "platform/lock.h"

typedef struct lf_gate {
    atomic_uint starving;
} lf_gate;

/* The caller holds no lock. */
LF_INLINE void lf_gate_pass(const lf_gate *gate)
{
    lf_backoff backoff = {0};
    while (LF_UNLIKELY(atomic_load_explicit(&gate->starving, memory_order_relaxed) != 0)) {
        lf_backoff_wait(&backoff);
    }
}

static inline void lf_gate_shut(lf_gate *gate)
{
    atomic_fetch_add_explicit(&gate->starving, 1, memory_order_relaxed);
}

static inline void lf_gate_open(lf_gate *gate)
{
    atomic_fetch_sub_explicit(&gate->starving, 1, memory_order_relaxed);
}

#endif
