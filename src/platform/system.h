/* Small facts and services from the operating system. */
#ifndef LF_SYSTEM_H
#define LF_SYSTEM_H

#include "platform/compiler.h"

/*
 * A system call that is no cancellation point, and leaves errno to the host. It gives the result,
 * or the error negated.
 */
long lf_system_call(long number, long a, long b, long c, long d, long e, long f);

/* The number of CPUs that any thread of this process may be given; at least 1. */
unsigned lf_system_cpus(void);

extern LF_HIDDEN unsigned lf_system_forks;

/* A number that differs between a process and its children. It is never 0. */
static inline unsigned lf_system_generation(void)
{
    return lf_system_forks;
}

/* A seed that others cannot guess. It never blocks and never fails. */
uint64_t lf_system_seed(void);

/* Sleeps for less than a second. A signal may cut it short. */
void lf_system_sleep(long nanoseconds);

#endif
