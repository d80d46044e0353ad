/* Relaxed pops, single and in batches. */
#ifndef LF_RELAXED_H
#define LF_RELAXED_H

#include "calls/taker.h"

/* Large enough to hide the cost of a call, and small enough for a buffer on the stack. */
enum { LF_LARGEST_BATCH = 256 };

/*
 * A whole call, which pops into an empty output. `home` is NULL for the thread's own. False means
 * that at some instant no score was `least` or more, or that it was stopped.
 */
bool lf_relaxed_take(logfunnel *queue, const lf_share *home, lf_tolerance tolerance,
                     lf_output *output);

#endif
