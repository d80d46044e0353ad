/* Comes first in each source of the simulated library: what the sanitizer's hooks do not report. */
#ifndef SIMULATOR_HINTS_H
#define SIMULATOR_HINTS_H

#include <ck_pr.h>

void simulator_pause(void);
void simulator_prefetch(const void *address, ...);

#define ck_pr_stall simulator_pause
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): that is the point */
#define __builtin_prefetch simulator_prefetch

/* gcc warns that the sanitizer ignores fences. Simulated cores need none. */
#if !defined(__clang__) && __GNUC__ >= 11
#pragma GCC diagnostic ignored "-Wtsan"
#endif

#endif
