/* A history: what each thread called, what it got, and between which two times. */
#ifndef HISTORY_HISTORY_H
#define HISTORY_HISTORY_H

#include "support/model.h"
#include "support/transcript.h"

enum {
    HISTORY_THREADS = 5,
    HISTORY_AT_REST = HISTORY_THREADS, /* one more, for calls made while no other is */
    HISTORY_TRANSCRIPTS,
    HISTORY_ROOM = 3, /* the most entries in one LEAVE */
};

struct history {
    struct model initial;
    logfunnel_stop stop; /* the token of the queue */
    struct transcript transcripts[HISTORY_TRANSCRIPTS];
};

/* A prefix of a history: the number of steps taken from each transcript. */
struct frontier {
    size_t taken[HISTORY_TRANSCRIPTS];
};

/* Frees the steps and leaves the initial state. It also readies a history of zeros. */
void history_clear(struct history *history);

/* Counts the steps during which a step of another thread began. */
size_t history_overlaps(const struct history *history);

/* Whether the step is an add that timed out beside another thread's that was willing to wait. */
bool history_may_give_way(const struct history *history, const struct step *step);

/* Prints the steps by their starts, and marks in each thread the first that is beyond `stuck`. */
void history_print(const struct history *history, struct frontier stuck, FILE *stream);

#endif
