#include "locks.h"

#include "platform/probe.h"

static size_t count;

void lf_trace(lf_event event, uintptr_t detail)
{
    (void)detail;
    count += event == LF_EVENT_LOCK;
}

size_t locks_taken(void)
{
    size_t taken = count;
    count = 0;
    return taken;
}
