#include "platform/system.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* Written as the library loads and in a new child, when no other thread can be in a call. */
static unsigned cpus;
unsigned lf_system_forks = 1;

long lf_system_call(long number, long a, long b, long c, long d, long e, long f)
{
    int hosts = errno;
    long result = syscall(number, a, b, c, d, e, f);
    result = result == -1 ? -errno : result;
    errno = hosts;
    return result;
}

/* Counts the CPUs in a file that lists them like "0-3,8". 0 if it cannot be read. */
static unsigned count_listed(const char *path)
{
    char list[1024] = "";
    long fd = lf_system_call(SYS_openat, AT_FDCWD, (long)path, O_RDONLY | O_CLOEXEC, 0, 0, 0);
    if (fd >= 0) {
        lf_system_call(SYS_read, fd, (long)list, sizeof list - 1, 0, 0, 0);
        lf_system_call(SYS_close, fd, 0, 0, 0, 0, 0);
    }
    unsigned long count = 0;
    for (char *next = list; *next >= '0' && *next <= '9'; next += *next == ',') {
        unsigned long first = strtoul(next, &next, 10);
        unsigned long last = *next == '-' ? strtoul(next + 1, &next, 10) : first;
        count += last - first + 1;
    }
    return (unsigned)count;
}

/*
 * Not an affinity mask. That belongs to one thread, and OpenMP pins the first before main starts.
 * What binds all threads is the container's set of CPUs, or else the machine's.
 */
static unsigned count_cpus(void)
{
    static const char *const lists[] = {
        "/sys/fs/cgroup/cpuset.cpus.effective",
        "/sys/fs/cgroup/cpuset/cpuset.effective_cpus",
        "/sys/devices/system/cpu/online",
    };
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        unsigned count = count_listed(lists[i]);
        if (count != 0) {
            return count;
        }
    }
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

static void begin_generation(void)
{
    lf_system_forks++;
}

/* At load time, because a host that locks itself down later may forbid opening files. */
__attribute__((constructor(101))) static void meet_system(void)
{
    cpus = count_cpus();
    pthread_atfork(NULL, NULL, begin_generation);
}

unsigned lf_system_cpus(void)
{
    return cpus != 0 ? cpus : count_cpus();
}

uint64_t lf_system_seed(void)
{
    uint64_t seed = 0;
    if (lf_system_call(SYS_getrandom, (long)&seed, sizeof seed, GRND_NONBLOCK, 0, 0, 0) ==
        sizeof seed) {
        return seed;
    }
    /* Early in boot, or in a sandbox: the clock and the randomised stack address must do. */
    struct timespec now = {0, 0};
    clock_gettime(CLOCK_REALTIME, &now);
    return ((uint64_t)now.tv_nsec << 32) ^ (uint64_t)now.tv_sec ^ (uintptr_t)&now;
}

void lf_system_sleep(long nanoseconds)
{
    struct timespec duration = {0, nanoseconds};
    lf_system_call(SYS_clock_nanosleep, CLOCK_MONOTONIC, 0, (long)&duration, 0, 0, 0);
}
