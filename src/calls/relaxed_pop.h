/* A relaxed pop of one item, without the top lock. */
#ifndef LF_RELAXED_POP_H
#define LF_RELAXED_POP_H

#include "calls/slack_limit.h"

/* False means that at some instant no rank was `least` or more. */
bool lf_relaxed_pop(logfunnel *queue, lf_tolerance tolerance, logfunnel_entry *entry);

#endif
