/* Adds up what the traced library reports. For one thread only. */
#ifndef ANALYSIS_TRACE_H
#define ANALYSIS_TRACE_H

#include <logfunnel.h>

/* LOCK_LOWER is a base heap's lock, or that of a metaheap below the stripe. */
typedef enum lock_kind { LOCK_LOWER, LOCK_STRIPE, LOCK_TOP, LOCK_KINDS } lock_kind;

typedef struct lock_totals {
    uint64_t visits;
    uint64_t lines; /* locks taken and matches played while it was held: a written line each */
    uint64_t nanoseconds;
} lock_totals;

typedef struct trace_totals {
    uint64_t replays[LOGFUNNEL_MAX_LEVELS + 1];
    uint64_t matches;
    uint64_t elections;
    uint64_t resizes;
    uint64_t lines;
    lock_totals locks[LOCK_KINDS];
} trace_totals;

/* Starts from zero. Only the `timed` kind reads the clock, so that nested locks add no delay. */
void trace_start(const logfunnel *queue, lock_kind timed);

trace_totals trace_stop(void);

#endif
