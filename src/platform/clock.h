/* The monotonic clock, and two ways to wait on it. All times are nanoseconds on that clock. */
#ifndef LF_CLOCK_H
#define LF_CLOCK_H

#include "platform/compiler.h"

#define LF_NEVER UINT64_MAX

uint64_t lf_clock_now(void);

/* Sleeps while `*word` is `seen`, until `deadline` at most. It may return early for no reason. */
void lf_futex_wait(atomic_uint *word, unsigned seen, uint64_t deadline);

void lf_futex_wake(atomic_uint *word, int sleepers);

/* A descriptor that is not armed, or -1. */
int lf_timer_open(void);

/* Makes `fd` readable from `deadline` on, and not before. */
void lf_timer_arm(int fd, uint64_t deadline);

void lf_timer_close(int fd);

#endif
