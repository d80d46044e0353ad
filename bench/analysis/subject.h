/* The traced queue that an experiment works on. It is max-first. */
#ifndef ANALYSIS_SUBJECT_H
#define ANALYSIS_SUBJECT_H

#include "sample.h"

/* Ids 0 to size - 1, with independent uniform priorities. */
logfunnel *subject_create(size_t size, unsigned depth);

/* Ends the program unless a call succeeded. */
void subject_check(logfunnel_status status);

uint64_t subject_priority(logfunnel *queue, uint64_t id);

/* Makes one call and adds its steps to `sums`. The `priority` of a delete is ignored. */
void subject_count(logfunnel *queue, operation op, logfunnel_item item, sample *sums);

#endif
