/* Small facts and services from the operating system. */
#ifndef LF_SYSTEM_H
#define LF_SYSTEM_H

#include "platform/compiler.h"

/* The number of CPUs that this process may run on; at least 1. */
unsigned lf_system_cpus(void);

/* A seed that others cannot guess. It never blocks and never fails. */
uint64_t lf_system_seed(void);

/* Sleeps for less than a second. A signal may cut it short. */
void lf_system_sleep(long nanoseconds);

extern LF_THREAD_LOCAL unsigned lf_own_thread_number;

unsigned lf_thread_number_assign(void);

/* Threads are numbered as they first ask, so threads started together get different low bits. */
LF_INLINE unsigned lf_thread_number(void)
{
    unsigned number = lf_own_thread_number;
    return LF_LIKELY(number != 0) ? number : lf_thread_number_assign();
}

#endif
