/* The best k, or the worst k, left in the queue. */
#ifndef LF_BEST_K_H
#define LF_BEST_K_H

#include "calls/output.h"
#include "calls/pop.h"

/* A whole call, which fills an empty output in order. OK, EMPTY or NO_MEMORY. */
logfunnel_status lf_best_k(logfunnel *queue, lf_pick pick, lf_output *output);

#endif
