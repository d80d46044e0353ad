/*
 * What keeps a call from starving at the top. One that has failed for too long shuts the gate. New
 * calls sleep at it, the calls under way finish, and then nothing is left to get in its way. That
 * also frees a CPU for a preempted thread whose lock it needs.
 *
 * The gate steers scheduling alone. Correctness rests on the locks.
 */
#ifndef LF_STARVATION_GATE_H
#define LF_STARVATION_GATE_H

#include "platform/lock.h"
#include "waiting/event_count.h"

typedef struct lf_starvation_gate {
    atomic_uint starving;
    atomic_uint openings;
    lf_event_count opened;
} lf_starvation_gate;

void lf_starvation_gate_shut(lf_starvation_gate *gate);

void lf_starvation_gate_open(lf_starvation_gate *gate);

void lf_starvation_gate_wait(lf_starvation_gate *gate);

/* The caller holds no lock of this queue. */
LF_INLINE void lf_starvation_gate_pass(lf_starvation_gate *gate)
{
    if (LF_UNLIKELY(atomic_load_explicit(&gate->starving, memory_order_relaxed) != 0)) {
        lf_starvation_gate_wait(gate);
    }
}

#endif
