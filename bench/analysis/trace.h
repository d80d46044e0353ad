/* Adds up what the traced library reports. For one thread only. */
#ifndef ANALYSIS_TRACE_H
#define ANALYSIS_TRACE_H

#include <logfunnel.h>

typedef struct trace_totals {
    uint64_t replays[LOGFUNNEL_MAX_LEVELS + 1];
    uint64_t matches;
    uint64_t elections;
    uint64_t resizes;
} trace_totals;

/* Starts from zero. */
void trace_start(void);

trace_totals trace_read(void);

#endif
