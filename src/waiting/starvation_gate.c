#include "waiting/starvation_gate.h"

#include "waiting/turns.h"

void lf_starvation_gate_shut(lf_starvation_gate *gate)
{
    atomic_fetch_add(&gate->starving, 1);
}

void lf_starvation_gate_open(lf_starvation_gate *gate)
{
    if (atomic_fetch_sub(&gate->starving, 1) == 1) {
        atomic_fetch_add(&gate->openings, 1);
        lf_event_count_notify(&gate->opened, LF_EVERYONE);
    }
}

/* An opening that we slept through counts too, or a gate that is often shut would starve us. */
void lf_starvation_gate_wait(lf_starvation_gate *gate)
{
    uint64_t since = lf_clock_now();
    unsigned openings = atomic_load(&gate->openings);
    lf_wait wait = {.event = &gate->opened};
    while (atomic_load(&gate->starving) != 0 && atomic_load(&gate->openings) == openings) {
        lf_wait_pause(&wait, LF_NEVER);
    }
    lf_wait_end(&wait);
    lf_turns_note_delay(lf_thread_self(), since);
}
