/* One run of a model, by Gibson and Bruck's next-reaction method. It belongs to one thread. */
#ifndef REACTIONS_TRAJECTORY_H
#define REACTIONS_TRAJECTORY_H

#include <logfunnel.h>

#include "common/random.h"
#include "reactions/model.h"

enum { FAULT_BYTES = 200 };

typedef struct reaction_clock {
    double propensity;
    double time; /* the putative time of the next firing; infinite if there is none */
} reaction_clock;

typedef struct trajectory_state {
    const reaction_model *model;
    logfunnel *queue; /* each reaction, by its putative time */
    reaction_clock *clocks;
    uint32_t *counts;
    random_stream random;
    double now;
    uint64_t firings;
    char fault[FAULT_BYTES]; /* why the run failed */
} trajectory_state;

typedef enum trajectory_result {
    TRAJECTORY_ARRIVED,
    TRAJECTORY_PAUSED,
    TRAJECTORY_FAILED
} trajectory_result;

/* Reports a failure. Either way the caller must call trajectory_free. */
bool trajectory_create(trajectory_state *run, const reaction_model *model);
void trajectory_free(trajectory_state *run);

/* Goes back to time 0 and the starting counts. A failure is left in `fault`. */
bool trajectory_restart(trajectory_state *run, random_stream random);

/* Fires the reactions due by `time`, but pauses now and then so that progress can be shown. */
trajectory_result trajectory_advance(trajectory_state *run, double time);

#endif
