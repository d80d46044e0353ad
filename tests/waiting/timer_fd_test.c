/* The life of the timer descriptor. */
#include "sleeper.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/resource.h>

static logfunnel_status pop_one_due(logfunnel *queue)
{
    logfunnel_item item;
    size_t count = 0;
    return logfunnel_pop_due(queue, logfunnel_now(), &item, 1, &count);
}

Test(timer_fd, stays_readable_until_a_pop_due_is_empty)
{
    enum { DUE = 3 };
    logfunnel *queue = timers_create();
    timers_add(queue, DUE, logfunnel_now() + HOUR);
    /* The first round's items are older than the descriptor. The second's have the same keys. */
    for (unsigned round = 0; round < 2; round++) {
        for (uint64_t id = 0; id < DUE; id++) {
            timers_add(queue, id, id);
        }
        int fd = timers_fd(queue);
        for (unsigned i = 0; i < DUE; i++) {
            cr_assert(fd_is_readable(fd, -1));
            assert_status(pop_one_due(queue), LOGFUNNEL_OK);
        }
        assert_status(pop_one_due(queue), LOGFUNNEL_EMPTY);
        cr_assert(!fd_is_readable(fd, 0));
    }
    logfunnel_destroy(queue);
}

Test(timer_fd, is_cleared_after_a_cancellation_and_fires_again)
{
    logfunnel *queue = timers_create();
    int fd = timers_fd(queue);
    for (unsigned round = 0; round < 2; round++) {
        cr_assert(!fd_is_readable(fd, 0));
        timers_add(queue, 1, 0);
        cr_assert(fd_is_readable(fd, -1));
        assert_status(logfunnel_remove(queue, 1, NULL), LOGFUNNEL_OK);
        assert_status(pop_one_due(queue), LOGFUNNEL_EMPTY);
    }
    logfunnel_destroy(queue);
}

static logfunnel_verdict postpone(void *verdict, logfunnel_entry *entry, bool present)
{
    cr_assert(present);
    entry->priority = logfunnel_now() + HOUR;
    return *(logfunnel_verdict *)verdict;
}

Test(timer_fd, is_cleared_by_a_modify_best_that_leaves_nothing_due)
{
    for (logfunnel_verdict verdict = LOGFUNNEL_STORE; verdict <= LOGFUNNEL_DELETE; verdict++) {
        logfunnel *queue = timers_create();
        int fd = timers_fd(queue);
        timers_add(queue, 1, 1);
        timers_add(queue, 2, 2);
        for (unsigned due = 2; due > 0; due--) {
            cr_assert(fd_is_readable(fd, -1));
            assert_status(logfunnel_modify_best(queue, postpone, &verdict), LOGFUNNEL_OK);
        }
        cr_assert(!fd_is_readable(fd, 0));
        logfunnel_destroy(queue);
    }
}

Test(timer_fd, drives_an_event_loop_through_every_deadline)
{
    enum { ITEMS = 20 };
    logfunnel *queue = timers_create();
    int fd = timers_fd(queue);
    for (uint64_t id = 0; id < ITEMS; id++) {
        timers_add(queue, id, logfunnel_now() + id * MILLISECOND);
    }
    for (unsigned fired = 0; fired < ITEMS;) {
        cr_assert(fd_is_readable(fd, -1));
        while (pop_one_due(queue) == LOGFUNNEL_OK) {
            fired++;
        }
    }
    cr_assert(!fd_is_readable(fd, 0));
    logfunnel_destroy(queue);
}

Test(timer_fd, is_shared_by_callers_and_closed_by_destroy)
{
    logfunnel *queue = timers_create();
    int fd = timers_fd(queue);
    cr_assert_eq(timers_fd(queue), fd);
    cr_assert_eq(fcntl(fd, F_GETFD), FD_CLOEXEC);
    logfunnel_destroy(queue);
    cr_assert(fcntl(fd, F_GETFD) == -1 && errno == EBADF);
}

Test(timer_fd, fails_cleanly_at_the_descriptor_limit)
{
    logfunnel *queue = timers_create();
    timers_add(queue, 1, 0);
    struct rlimit usual;
    cr_assert_eq(getrlimit(RLIMIT_NOFILE, &usual), 0);
    cr_assert_eq(setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, usual.rlim_max}), 0);
    int fd = -1;
    logfunnel_status status = logfunnel_timer_fd(queue, &fd);
    cr_assert_eq(setrlimit(RLIMIT_NOFILE, &usual), 0);
    assert_status(status, LOGFUNNEL_NO_MEMORY);
    cr_assert_eq(fd, -1);
    cr_assert(fd_is_readable(timers_fd(queue), -1));
    assert_status(pop_one_due(queue), LOGFUNNEL_OK);
    logfunnel_destroy(queue);
}
