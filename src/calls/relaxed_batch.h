/* Relaxed pops. */
#ifndef LF_RELAXED_BATCH_H
#define LF_RELAXED_BATCH_H

#include "calls/output.h"
#include "calls/slack_limit.h"

/* A thread's share of the stripes, its home: the `thread slot`-th of `thread slots` equal parts. */
typedef struct lf_home {
    unsigned slot;
    unsigned slots;
    size_t credit; /* items taken lately, which pay for waiting at home; starts at 0 */
} lf_home;

/* Pops into an empty output. False means that at some instant no rank was `least` or more. */
bool lf_relaxed_take(logfunnel *queue, lf_home *home, lf_tolerance tolerance, lf_output *output);

#endif
