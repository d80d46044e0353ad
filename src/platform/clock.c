#include "platform/clock.h"

#include <linux/futex.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#define NS_PER_SECOND UINT64_C(1000000000)

_Static_assert(sizeof(time_t) == 8, "every deadline must fit in a timespec");

/* The kernel treats a time past its own range, 292 years, as never. */
static struct timespec to_timespec(uint64_t time)
{
    return (struct timespec){(time_t)(time / NS_PER_SECOND), (long)(time % NS_PER_SECOND)};
}

uint64_t lf_clock_now(void)
{
    struct timespec now = {0, 0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * NS_PER_SECOND + (uint64_t)now.tv_nsec;
}

void lf_futex_wait(atomic_uint *word, unsigned seen, uint64_t deadline)
{
    /* The bitset form is the one that takes an absolute time on the monotonic clock. */
    struct timespec until = to_timespec(deadline);
    syscall(SYS_futex, word, FUTEX_WAIT_BITSET_PRIVATE, seen, deadline == LF_NEVER ? NULL : &until,
            NULL, FUTEX_BITSET_MATCH_ANY);
}

void lf_futex_wake(atomic_uint *word, int sleepers)
{
    syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, sleepers, NULL, NULL, 0);
}

int lf_timer_open(void)
{
    return timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
}

void lf_timer_arm(int fd, uint64_t deadline)
{
    /* A time of zero disarms, so a deadline of zero becomes the next nanosecond. */
    struct itimerspec setting = {{0, 0}, {0, 0}};
    if (deadline != LF_NEVER) {
        setting.it_value = to_timespec(deadline != 0 ? deadline : 1);
    }
    timerfd_settime(fd, TFD_TIMER_ABSTIME, &setting, NULL);
}

void lf_timer_close(int fd)
{
    /* Not close(3), where a thread can be cancelled half way through a destroy. */
    syscall(SYS_close, fd);
}
