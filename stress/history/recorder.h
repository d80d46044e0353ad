/*
 * Makes calls on a real queue and appends them to the calling thread's lane. Times come from the
 * monotonic clock, not from a shared counter, so recording orders no memory between threads.
 *
 * To add a call, record it here as its atomic steps, give them a meaning in replay.c, and draw it
 * in scenario.c.
 */
#ifndef HISTORY_RECORDER_H
#define HISTORY_RECORDER_H

#include "history.h"

enum { RECORDER_BATCH = 3 }; /* the most items in one call, and so the most events */

struct outcome recorder_call(struct lane *lane, logfunnel *queue, struct call call);

void recorder_pop_due(struct lane *lane, logfunnel *queue, uint64_t limit, size_t room);

/* pop_wait, or wait_due. No deadline in the queue may fall within the call. */
void recorder_wait(struct lane *lane, logfunnel *queue, bool if_due, uint64_t timeout_ns);

void recorder_close(struct lane *lane, logfunnel *queue);

void recorder_apply(struct lane *lane, logfunnel *queue, logfunnel_op op,
                    const logfunnel_item *items, size_t count);

#endif
