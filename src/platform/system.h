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

#endif
