/* Forced schedules: a thread that reaches a race window sometimes stalls in it. */
#include "platform/probe.h"

#include "platform/system.h"

#include <sched.h>
#include <stdlib.h>

/* Out of 1024 visits. Stalls stay rare enough for threads to overlap between them. */
enum { SLEEPS = 1, YIELDS = 24, SPINS = 96, SLEEP_NS = 30000, LONGEST_SPIN = 512 };

/* Each thread's delays follow from LOGFUNNEL_SCHEDULE_SEED and the order in which threads came. */
static uint32_t next_random(void)
{
    static _Thread_local uint64_t state;
    static atomic_uint threads;
    if (state == 0) {
        uint64_t arrival = atomic_fetch_add_explicit(&threads, 1, memory_order_relaxed);
        const char *seed = getenv("LOGFUNNEL_SCHEDULE_SEED");
        state = (seed ? strtoull(seed, NULL, 0) : 0) + (arrival << 32);
    }
    state = state * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(state >> 32);
}

void lf_race_window(void)
{
    uint32_t draw = next_random() >> 22;
    if (draw < SLEEPS) {
        lf_system_sleep(SLEEP_NS);
    } else if (draw < SLEEPS + YIELDS) {
        sched_yield();
    } else if (draw < SLEEPS + YIELDS + SPINS) {
        for (volatile uint32_t left = next_random() % LONGEST_SPIN; left > 0; left--) {
        }
    }
}
