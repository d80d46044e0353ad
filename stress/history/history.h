/* A history: what each thread called, what it got, and between which two times. */
#ifndef HISTORY_HISTORY_H
#define HISTORY_HISTORY_H

#include <stdio.h>

#include "support/model.h"

enum {
    HISTORY_THREADS = 5,
    HISTORY_LANES = HISTORY_THREADS + 1, /* one more for reading the queue at rest */
    LANE_CAPACITY = 320,
};

/* One atomic step. The steps of a batch share its times, and their lane gives their order. */
struct event {
    struct call call;
    bool if_due;      /* a step of pop_due: a pop whose limit is `call.priority` */
    bool waits;       /* pop_wait, or with `if_due` wait_due */
    bool closes;      /* close; `call` is unused */
    bool status_only; /* a step of apply, which reports no item */
    struct outcome outcome;
    double start;
    double end;
};

/* The events of one thread, in its own order. */
struct lane {
    size_t count;
    struct event events[LANE_CAPACITY];
};

struct history {
    struct model initial;
    bool starts_closed;
    struct lane lanes[HISTORY_LANES];
};

/* A prefix of a history: the number of events taken from each lane. */
struct frontier {
    size_t taken[HISTORY_LANES];
};

/* Removes the events and leaves the initial state. */
void history_clear(struct history *history);

void history_append(struct lane *lane, struct event event);

/* Whether the queue is closed after the last event. */
bool history_ends_closed(const struct history *history);

/* Counts the events during which an event of another lane began. */
size_t history_overlaps(const struct history *history);

/* Prints the events by their starts, and marks in each lane the first that is beyond `stuck`. */
void history_print(const struct history *history, struct frontier stuck, FILE *stream);

/* The next event of a lane, or NULL at its end. */
static inline const struct event *history_next(const struct history *history,
                                               const struct frontier *at, size_t lane)
{
    const struct lane *from = &history->lanes[lane];
    return at->taken[lane] < from->count ? &from->events[at->taken[lane]] : NULL;
}

#endif
