/*
 * The output does not depend on the threads: each run has a random stream of its own, the sums are
 * whole numbers, and of the runs that fail, the one with the lowest number is reported.
 */
#include "reactions/ensemble.h"

#include <inttypes.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/error.h"
#include "common/memory.h"
#include "common/team.h"
#include "reactions/progress.h"
#include "reactions/trajectory.h"

__extension__ typedef unsigned __int128 wide_sum;

typedef struct count_sums {
    wide_sum counts;
    wide_sum squares;
} count_sums;

typedef struct ensemble_state {
    const reaction_model *model;
    const ensemble_plan *plan;
    size_t cells;         /* one for each row and species */
    pthread_mutex_t lock; /* guards the fields below */
    count_sums *sums;
    progress_line progress;
    uint64_t next_run;
    uint64_t end_run; /* lowered to the first run that failed */
    char fault[FAULT_BYTES];
} ensemble_state;

static bool ensemble_claim(ensemble_state *ensemble, uint64_t *number)
{
    pthread_mutex_lock(&ensemble->lock);
    *number = ensemble->next_run++;
    bool wanted = *number < ensemble->end_run;
    pthread_mutex_unlock(&ensemble->lock);
    return wanted;
}

/* Shows progress, and tells whether the run is still wanted. */
static bool ensemble_check_in(ensemble_state *ensemble, uint64_t number, double time)
{
    pthread_mutex_lock(&ensemble->lock);
    progress_show(&ensemble->progress, number, ensemble->plan->runs, time);
    bool wanted = number < ensemble->end_run;
    pthread_mutex_unlock(&ensemble->lock);
    return wanted;
}

static void ensemble_fail(ensemble_state *ensemble, uint64_t number, const char *fault)
{
    pthread_mutex_lock(&ensemble->lock);
    if (number < ensemble->end_run) {
        ensemble->end_run = number;
        snprintf(ensemble->fault, FAULT_BYTES, "%s", fault);
    }
    pthread_mutex_unlock(&ensemble->lock);
}

static void ensemble_add(ensemble_state *ensemble, const uint32_t *samples)
{
    pthread_mutex_lock(&ensemble->lock);
    for (size_t i = 0; i < ensemble->cells; i++) {
        ensemble->sums[i].counts += samples[i];
        ensemble->sums[i].squares += (wide_sum)samples[i] * samples[i];
    }
    pthread_mutex_unlock(&ensemble->lock);
}

static bool ensemble_sample(ensemble_state *ensemble, trajectory_state *run, uint64_t number,
                            uint32_t *samples)
{
    const ensemble_plan *plan = ensemble->plan;
    size_t width = ensemble->model->species_count;
    if (!trajectory_restart(run, random_open(plan->seed, number))) {
        return false;
    }
    for (size_t row = 0; row < plan->rows;) {
        trajectory_result result = trajectory_advance(run, (double)row * plan->every);
        if (result == TRAJECTORY_FAILED) {
            return false;
        }
        if (result == TRAJECTORY_ARRIVED) {
            memcpy(&samples[row++ * width], run->counts, width * sizeof *samples);
        }
        bool pause = result == TRAJECTORY_PAUSED || row == plan->rows;
        if (pause && !ensemble_check_in(ensemble, number, run->now)) {
            return false;
        }
    }
    return true;
}

static void *ensemble_thread(void *context)
{
    ensemble_state *ensemble = context;
    trajectory_state run;
    bool ready = trajectory_create(&run, ensemble->model);
    uint32_t *samples = ready ? memory_array(ensemble->cells, sizeof *samples) : NULL;
    if (samples == NULL) {
        ensemble_fail(ensemble, 0, "a thread has no memory to work in");
    }
    uint64_t number = 0;
    while (samples != NULL && ensemble_claim(ensemble, &number)) {
        if (ensemble_sample(ensemble, &run, number, samples)) {
            ensemble_add(ensemble, samples);
        } else {
            ensemble_fail(ensemble, number, run.fault);
        }
    }
    free(samples);
    trajectory_free(&run);
    return NULL;
}

static void sums_print(count_sums sums, uint64_t runs)
{
    wide_sum spread = runs * sums.squares - sums.counts * sums.counts;
    double variance = runs > 1 ? (double)spread / (double)(runs * (runs - 1)) : 0;
    printf(",%.12g,%.12g", (double)sums.counts / (double)runs, sqrt(variance));
}

static void ensemble_print(const ensemble_state *ensemble)
{
    const reaction_model *model = ensemble->model;
    printf("time");
    for (size_t i = 0; i < model->species_count; i++) {
        printf(",%s_mean,%s_sd", model->species[i].name, model->species[i].name);
    }
    for (size_t row = 0; row < ensemble->plan->rows; row++) {
        printf("\n%.12g", (double)row * ensemble->plan->every);
        for (size_t i = 0; i < model->species_count; i++) {
            sums_print(ensemble->sums[row * model->species_count + i], ensemble->plan->runs);
        }
    }
    printf("\n");
}

bool ensemble_run(const reaction_model *model, const ensemble_plan *plan)
{
    ensemble_state ensemble = {.model = model,
                               .plan = plan,
                               .cells = plan->rows * model->species_count,
                               .lock = PTHREAD_MUTEX_INITIALIZER,
                               .progress = progress_start(),
                               .end_run = plan->runs};
    unsigned threads = (unsigned)(plan->threads < plan->runs ? plan->threads : plan->runs);
    ensemble.sums = memory_array(ensemble.cells, sizeof *ensemble.sums);
    bool ran = ensemble.sums != NULL && team_run(threads, ensemble_thread, &ensemble);
    progress_erase(&ensemble.progress);
    if (ran && ensemble.end_run < plan->runs) {
        ran = error_report("run %" PRIu64 ": %s", ensemble.end_run + 1, ensemble.fault);
    }
    if (ran) {
        ensemble_print(&ensemble);
    }
    free(ensemble.sums);
    return ran;
}
