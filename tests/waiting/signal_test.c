/* Neither a signal nor a cancellation ends a wait. */
#include "sleeper.h"

#include <signal.h>

enum { SIGNALS = 5 };

static atomic_uint handled;

static void count_signal(int number)
{
    (void)number;
    handled++;
}

static void send_signals(struct sleeper *sleeper)
{
    for (unsigned i = 0; i < SIGNALS; i++) {
        unsigned before = handled;
        cr_assert_eq(pthread_kill(sleeper->thread, SIGUSR1), 0);
        while (handled == before) {
            sched_yield();
        }
        sleeper_await_rest(sleeper, SETTLED);
    }
}

static void send_cancellation(struct sleeper *sleeper)
{
    cr_assert_eq(pthread_cancel(sleeper->thread), 0);
    sleeper_await_rest(sleeper, SETTLED);
}

static void check_wait_outlasts(void (*disturb)(struct sleeper *), uint64_t timeout_ns)
{
    for (size_t kind = 0; kind < WAIT_KINDS; kind++) {
        logfunnel *queue = timers_create();
        struct sleeper sleeper;
        sleeper_start(&sleeper, queue, WAITS[kind], timeout_ns);
        disturb(&sleeper);
        timers_add(queue, 1, 0);
        cr_assert_eq(sleeper_join(&sleeper, LOGFUNNEL_OK).id, 1);
        logfunnel_destroy(queue);
    }
}

Test(signal, without_sa_restart)
{
    struct sigaction action = {.sa_handler = count_signal};
    struct sigaction previous;
    cr_assert_eq(sigaction(SIGUSR1, &action, &previous), 0);
    check_wait_outlasts(send_signals, HOUR);
    check_wait_outlasts(send_signals, LOGFUNNEL_FOREVER);
    cr_assert_eq(sigaction(SIGUSR1, &previous, NULL), 0);
}

Test(signal, pthread_cancel)
{
    check_wait_outlasts(send_cancellation, LOGFUNNEL_FOREVER);
}
