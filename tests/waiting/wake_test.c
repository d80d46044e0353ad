/* Every item that can be taken wakes a sleeper. */
#include "sleeper.h"

enum { SLEEPERS = 6 };

/* Only the first item is a new best, so the sleepers must pass the news on. */
static void check_all_wake(wait_fn even, wait_fn odd, uint64_t delay)
{
    logfunnel *queue = timers_create();
    struct sleeper sleepers[SLEEPERS];
    for (size_t i = 0; i < SLEEPERS; i++) {
        sleeper_start(&sleepers[i], queue, i % 2 ? odd : even, LOGFUNNEL_FOREVER);
    }
    uint64_t deadline = logfunnel_now() + delay;
    for (uint64_t id = 0; id < SLEEPERS; id++) {
        timers_add(queue, id, deadline);
    }
    unsigned delivered = 0;
    for (size_t i = 0; i < SLEEPERS; i++) {
        delivered |= 1U << sleeper_join(&sleepers[i], LOGFUNNEL_OK).id;
    }
    cr_assert_eq(delivered, (1U << SLEEPERS) - 1);
    logfunnel_destroy(queue);
}

Test(wake, several_items_wake_several_sleepers)
{
    check_all_wake(logfunnel_pop_wait, logfunnel_pop_wait, 0);
    check_all_wake(logfunnel_wait_due, logfunnel_wait_due, 0);
    check_all_wake(logfunnel_pop_wait, logfunnel_wait_due, 0);
    check_all_wake(logfunnel_wait_due, logfunnel_wait_due, 20 * MILLISECOND);
}

Test(wake, the_worst_possible_item_ends_a_pop_wait)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct twin twin;
        twin_open(&twin, twin_shape(shape));
        uint64_t worst = twin.config.order == LOGFUNNEL_MIN_FIRST ? UINT64_MAX : 0;
        struct sleeper sleeper;
        sleeper_start(&sleeper, twin.queue, logfunnel_pop_wait, LOGFUNNEL_FOREVER);
        assert_status(logfunnel_insert(twin.queue, UINT64_MAX, worst), LOGFUNNEL_OK);
        logfunnel_item item = sleeper_join(&sleeper, LOGFUNNEL_OK);
        cr_assert_eq(item.id, UINT64_MAX);
        cr_assert_eq(item.priority, worst);
        twin_close(&twin);
    }
}

Test(wake, deadline_zero_is_due_and_the_largest_never_is)
{
    logfunnel *queue = timers_create();
    int fd = timers_fd(queue);
    timers_add(queue, 1, UINT64_MAX);
    timers_add(queue, 2, UINT64_MAX - 1);
    struct sleeper sleeper;
    sleeper_start(&sleeper, queue, logfunnel_wait_due, LOGFUNNEL_FOREVER);
    cr_assert(!fd_is_readable(fd, 0));
    timers_add(queue, 3, 0);
    cr_assert_eq(sleeper_join(&sleeper, LOGFUNNEL_OK).id, 3);
    timers_add(queue, 4, 0);
    cr_assert(fd_is_readable(fd, -1));
    logfunnel_destroy(queue);
}

Test(wake, an_item_behind_a_cancelled_one_still_wakes)
{
    for (size_t kind = 0; kind < WAIT_KINDS; kind++) {
        logfunnel *queue = timers_create();
        timers_add(queue, 1, 0);
        assert_status(logfunnel_clear(queue), LOGFUNNEL_OK);
        struct sleeper sleeper;
        sleeper_start(&sleeper, queue, WAITS[kind], LOGFUNNEL_FOREVER);
        timers_add(queue, 2, logfunnel_now());
        cr_assert_eq(sleeper_join(&sleeper, LOGFUNNEL_OK).id, 2);
        logfunnel_destroy(queue);
    }
}
