/* A sleeper neither spins nor polls, by the kernel's count of its context switches. */
#include "sleeper.h"

#define LONG_REST (100 * MILLISECOND)

Test(idle, on_an_empty_queue)
{
    for (size_t kind = 0; kind < WAIT_KINDS; kind++) {
        logfunnel *queue = timers_create();
        struct sleeper sleeper;
        sleeper_launch(&sleeper, queue, WAITS[kind], LOGFUNNEL_FOREVER);
        unsigned long switches = sleeper_await_rest(&sleeper, LONG_REST);
        cr_assert_eq(sleeper_await_rest(&sleeper, LONG_REST), switches);
        timers_add(queue, 1, 0);
        sleeper_join(&sleeper, LOGFUNNEL_OK);
        logfunnel_destroy(queue);
    }
}

Test(idle, while_later_deadlines_are_added)
{
    logfunnel *queue = timers_create();
    uint64_t first = logfunnel_now() + HOUR;
    timers_add(queue, 0, first);
    struct sleeper sleeper;
    sleeper_launch(&sleeper, queue, logfunnel_wait_due, LOGFUNNEL_FOREVER);
    unsigned long switches = sleeper_await_rest(&sleeper, LONG_REST);
    for (uint64_t id = 1; id < MODEL_CAPACITY; id++) {
        timers_add(queue, id, first + HOUR - id);
    }
    cr_assert_eq(sleeper_await_rest(&sleeper, LONG_REST), switches);
    assert_status(logfunnel_close(queue), LOGFUNNEL_OK);
    sleeper_join(&sleeper, LOGFUNNEL_CLOSED);
    logfunnel_destroy(queue);
}
