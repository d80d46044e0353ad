/*
 * Makes calls on a real queue, and writes each down as its atomic steps. Times come from the
 * monotonic clock, not from a shared counter, so recording orders no memory between threads.
 *
 * To add a call, record it here, give its steps a meaning in model.c, and draw it in player.c.
 */
#ifndef SUPPORT_RECORD_H
#define SUPPORT_RECORD_H

#include "transcript.h"

/* The most entries in one batch, which is also the most that `work` hands out. */
enum { RECORD_ROOM = 256 };

/* One thread's use of a queue, whose `on_drop` is `watch_drop`. */
struct recorder {
    logfunnel *queue;
    logfunnel_order order;
    struct transcript *transcript;
    logfunnel_stop *stop; /* the queue's one token */
};

/* The calls that take. Each reads only its own part of a request. */
enum taker {
    TAKER_TAKE,
    TAKER_POP_ENTRY,
    TAKER_POP_DUE,
    TAKER_POP_RELAXED,
    TAKER_POP_RELAXED_MANY,
    TAKER_POP_WAIT,
    TAKER_WAIT_DUE,
    TAKER_WORK, /* for one batch */
    TAKER_WORK_ENTRIES,
};

/* A call that is one step. A write of FORM_ENTRY goes through `store`, as a rule. */
struct result record_step(struct recorder recorder, struct step step);

/* `apply_entries` for FORM_ENTRY, and `apply` for FORM_STATUS. */
logfunnel_status record_apply(struct recorder recorder, logfunnel_op op, enum step_form form,
                              const logfunnel_entry *entries, size_t count);

/* Returns how many it took. No deadline in the queue may fall within the call. */
size_t record_take(struct recorder recorder, enum taker taker, logfunnel_request request,
                   size_t room);

void record_set_max_size(struct recorder recorder, size_t max_size);
void record_clear(struct recorder recorder);
void record_destroy(struct recorder recorder);
void record_reserve(struct recorder recorder, size_t count);
void record_trim(struct recorder recorder);

/* Reads the whole of a queue at rest, with `for_each` or `for_each_entry`. */
void record_visit(struct recorder recorder, enum step_form form);

#endif
