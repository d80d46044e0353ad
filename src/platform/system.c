#include "platform/system.h"

#include <sched.h>
#include <sys/random.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

unsigned lf_system_cpus(void)
{
    /* The process's set, not the caller's: a thread pinned to one CPU may make a queue for all. */
    cpu_set_t cpus;
    if (sched_getaffinity(getpid(), sizeof cpus, &cpus) == 0) {
        return (unsigned)CPU_COUNT(&cpus);
    }
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

uint64_t lf_system_seed(void)
{
    uint64_t seed = 0;
    if (getrandom(&seed, sizeof seed, GRND_NONBLOCK) == (ssize_t)sizeof seed) {
        return seed;
    }
    /* Early in boot, or in a sandbox: the clock and the randomised stack address must do. */
    struct timespec now = {0, 0};
    clock_gettime(CLOCK_REALTIME, &now);
    return ((uint64_t)now.tv_nsec << 32) ^ (uint64_t)now.tv_sec ^ (uintptr_t)&now;
}

void lf_system_sleep(long nanoseconds)
{
    /* Not nanosleep(3), where a thread can be cancelled: the caller may hold locks. */
    struct timespec duration = {0, nanoseconds};
    syscall(SYS_clock_nanosleep, CLOCK_MONOTONIC, 0, &duration, NULL);
}
