/* Many runs of a model, on several threads, and their statistics. */
#ifndef REACTIONS_ENSEMBLE_H
#define REACTIONS_ENSEMBLE_H

#include "reactions/model.h"

/* So few that the sum of squared counts, times the runs, fits in 128 bits. */
enum { MAX_RUNS = 1000000000 };

typedef struct ensemble_plan {
    uint64_t runs;
    uint64_t threads;
    uint64_t seed;
    size_t rows; /* the counts are sampled at 0, every, ..., (rows - 1) * every */
    double every;
} ensemble_plan;

/* Makes the runs and prints the CSV, or reports a failure and prints none. */
bool ensemble_run(const reaction_model *model, const ensemble_plan *plan);

#endif
