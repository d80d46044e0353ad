/* All times are on the monotonic clock, which setting the wall clock does not move. */
#include "sleeper.h"

#include <stdlib.h>
#include <time.h>

static uint64_t read_monotonic(void)
{
    struct timespec now;
    cr_assert_eq(clock_gettime(CLOCK_MONOTONIC, &now), 0);
    return (uint64_t)now.tv_sec * 1000 * MILLISECOND + (uint64_t)now.tv_nsec;
}

Test(clock, now_is_monotonic_nanoseconds)
{
    uint64_t before = read_monotonic();
    uint64_t now = logfunnel_now();
    cr_assert(before <= now && now <= read_monotonic());
}

Test(clock, the_descriptor_is_a_monotonic_timer)
{
    logfunnel *queue = timers_create();
    struct proc_field clock = proc_read("fdinfo", timers_fd(queue), "", "clockid:");
    cr_assert_eq(strtol(clock.text, NULL, 10), CLOCK_MONOTONIC);
    logfunnel_destroy(queue);
}

/* On the wall clock this timeout would have passed decades ago, and the thread would never rest. */
Test(clock, a_timed_sleep_is_not_on_the_wall_clock)
{
    for (size_t kind = 0; kind < WAIT_KINDS; kind++) {
        logfunnel *queue = timers_create();
        struct sleeper sleeper;
        sleeper_start(&sleeper, queue, WAITS[kind], HOUR);
        timers_add(queue, 1, 0);
        sleeper_join(&sleeper, LOGFUNNEL_OK);
        logfunnel_destroy(queue);
    }
}
