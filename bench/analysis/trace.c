#include "trace.h"

#include "platform/probe.h"

static trace_totals totals;

void trace_start(void)
{
    totals = (trace_totals){0};
}

trace_totals trace_read(void)
{
    return totals;
}

void lf_trace(lf_event event, uintptr_t detail)
{
    switch (event) {
    case LF_EVENT_REPLAY:
        totals.replays[detail]++;
        break;
    case LF_EVENT_MATCH:
        totals.matches++;
        break;
    case LF_EVENT_ELECTION:
        totals.elections++;
        break;
    case LF_EVENT_RESIZE:
        totals.resizes++;
        break;
    default:
        break;
    }
}
