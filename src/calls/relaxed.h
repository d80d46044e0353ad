/* Relaxed pops, single and in batches. */
#ifndef LF_RELAXED_H
#define LF_RELAXED_H

#include "calls/output.h"
#include "funnel/funnel.h"

/* Large enough to hide the cost of a call, and small enough for a buffer on the stack. */
enum { LF_LARGEST_BATCH = 256 };

/* What may be taken: items within `slack` of the best whose score is `least` or more. */
typedef struct lf_tolerance {
    uint64_t slack;
    uint64_t least;
    const logfunnel_stop *stop; /* as for lf_pop_unless_stopped */
} lf_tolerance;

/*
 * A whole call, which pops into an empty output. `home` is NULL for the thread's own. False means
 * that at some instant no score was `least` or more, or that it was stopped.
 */
bool lf_relaxed_take(logfunnel *queue, const lf_share *home, lf_tolerance tolerance,
                     lf_output *output);

#endif
