#include "platform/descriptor.h"

#include "platform/clock.h"
#include "platform/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <unistd.h>

/* Relaxed: a fork that matters comes after the call that opened a descriptor. */
static atomic_bool any_opened;

/* Written in a new child, which has one thread. */
static unsigned namespaces_entered;

/* A parent in another namespace has no id in this one, nor has whoever adopts its orphans. */
static void note_namespace(void)
{
    if (atomic_load_explicit(&any_opened, memory_order_relaxed) &&
        lf_system_call(SYS_getppid, 0, 0, 0, 0, 0, 0) <= 0) {
        namespaces_entered++;
    }
}

__attribute__((constructor(101))) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, note_namespace);
}

lf_process lf_descriptor_process(void)
{
    return (lf_process){lf_system_generation(), namespaces_entered};
}

/* The owner is kept in the open file, which forks share. No signal is ever sent to it. */
static void claim(long fd)
{
    lf_system_call(SYS_fcntl, fd, F_SETOWN, getpid(), 0, 0, 0);
}

/* The file goes on naming an owner that has exited until its parent has waited for it. */
static bool is_zombie(long process)
{
    struct pollfd ending = {.fd = (int)lf_system_call(SYS_pidfd_open, process, 0, 0, 0, 0, 0),
                            .events = POLLIN};
    if (ending.fd < 0) {
        return ending.fd == -ESRCH;
    }
    struct timespec no_wait = {0, 0};
    long ended = lf_system_call(SYS_ppoll, (long)&ending, 1, (long)&no_wait, 0, 0, 0);
    lf_descriptor_close(ending.fd);
    return ended == 1;
}

/* An owner in another namespace would read as 0 too, so only its own namespace can tell. */
static bool owner_has_exited(int fd, lf_process ancestor)
{
    if (ancestor.pid_namespace != namespaces_entered) {
        return false;
    }
    long owner = lf_system_call(SYS_fcntl, fd, F_GETOWN, 0, 0, 0, 0);
    return owner == 0 || (owner > 0 && is_zombie(owner));
}

int lf_descriptor_open(lf_descriptor_kind kind)
{
    long fd = kind == LF_DESCRIPTOR_FLAG
                  ? lf_system_call(SYS_eventfd2, 0, EFD_NONBLOCK | EFD_CLOEXEC, 0, 0, 0, 0)
                  : lf_system_call(SYS_timerfd_create, CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC,
                                   0, 0, 0, 0);
    if (fd >= 0) {
        atomic_store_explicit(&any_opened, true, memory_order_relaxed);
        claim(fd);
    }
    return (int)fd;
}

void lf_descriptor_arm(int fd, lf_descriptor_kind kind, uint64_t deadline)
{
    if (kind == LF_DESCRIPTOR_FLAG) {
        uint64_t count = 1;
        lf_system_call(deadline == LF_NEVER ? SYS_read : SYS_write, fd, (long)&count, sizeof count,
                       0, 0, 0);
        return;
    }
    /* A time of zero disarms, so a deadline of zero becomes the next nanosecond. */
    struct itimerspec setting = {{0, 0}, {0, 0}};
    if (deadline != LF_NEVER) {
        setting.it_value = lf_clock_timespec(deadline != 0 ? deadline : 1);
    }
    lf_system_call(SYS_timerfd_settime, fd, TFD_TIMER_ABSTIME, (long)&setting, 0, 0, 0);
}

bool lf_descriptor_inherit(int fd, lf_descriptor_kind kind, lf_process ancestor)
{
    /* A daemon keeps the very file, and with it the place in an epoll set made before the fork. */
    if (owner_has_exited(fd, ancestor)) {
        claim(fd);
        return true;
    }
    int fresh = lf_descriptor_open(kind);
    if (fresh < 0) {
        return false;
    }
    bool replaced = lf_system_call(SYS_dup3, fresh, fd, O_CLOEXEC, 0, 0, 0) == fd;
    /* The numbers are equal if the child has closed all that it inherited. */
    if (fresh != fd) {
        lf_descriptor_close(fresh);
    }
    return replaced || fresh == fd;
}

void lf_descriptor_close(int fd)
{
    lf_system_call(SYS_close, fd, 0, 0, 0, 0, 0);
}
