/* Comes first in each source of the simulated library: what the sanitizer's hooks do not report. */
#ifndef SIMULATOR_HINTS_H
#define SIMULATOR_HINTS_H

#include <ck_pr.h>

void simulator_pause(void);
void simulator_prefetch(const void *address, ...);

#define ck_pr_stall simulator_pause
#define __builtin_prefetch simulator_prefetch

#endif
