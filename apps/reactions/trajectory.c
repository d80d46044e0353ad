#include "reactions/trajectory.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/error.h"
#include "common/memory.h"

enum { FIRINGS_BEFORE_PAUSE = 1 << 14 };

static const reaction_clock STOPPED_CLOCK = {0, (double)INFINITY};

bool trajectory_create(trajectory_state *run, const reaction_model *model)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.expected_size = model->reaction_count;
    config.threads = 1;
    *run = (trajectory_state){.model = model};
    logfunnel_status status = logfunnel_create(&config, &run->queue);
    if (status != LOGFUNNEL_OK) {
        return error_report("cannot make a queue: %s", logfunnel_strerror(status));
    }
    run->clocks = memory_array(model->reaction_count, sizeof *run->clocks);
    run->counts = memory_array(model->species_count, sizeof *run->counts);
    return run->clocks != NULL && run->counts != NULL;
}

void trajectory_free(trajectory_state *run)
{
    logfunnel_destroy(run->queue);
    free(run->clocks);
    free(run->counts);
}

static bool trajectory_check(trajectory_state *run, logfunnel_status status)
{
    if (status != LOGFUNNEL_OK) {
        snprintf(run->fault, FAULT_BYTES, "the queue failed: %s", logfunnel_strerror(status));
    }
    return status == LOGFUNNEL_OK;
}

/* An exponential variate of mean 1, from a uniform one that is neither 0 nor 1. */
static double random_exponential(random_stream *random)
{
    return -log(((double)(random_next(random) >> 12) + 0.5) * 0x1p-52);
}

/* A running clock keeps its random number: the wait that is left is scaled to the new propensity.
 */
static double trajectory_putative_time(trajectory_state *run, reaction_clock old, double propensity)
{
    if (propensity <= 0) {
        return STOPPED_CLOCK.time;
    }
    if (isinf(old.time)) {
        return run->now + random_exponential(&run->random) / propensity;
    }
    return run->now + old.propensity / propensity * (old.time - run->now);
}

static bool trajectory_schedule(trajectory_state *run, size_t reaction)
{
    double propensity = model_propensity(run->model, reaction, run->counts);
    if (!isfinite(propensity)) {
        snprintf(run->fault, FAULT_BYTES,
                 "the propensity of the reaction on line %" PRIu64 " overflows at time %g",
                 run->model->reactions[reaction].line, run->now);
        return false;
    }
    double time = trajectory_putative_time(run, run->clocks[reaction], propensity);
    run->clocks[reaction] = (reaction_clock){propensity, time};
    return trajectory_check(run, logfunnel_put(run->queue, reaction, logfunnel_from_double(time)));
}

bool trajectory_restart(trajectory_state *run, random_stream random)
{
    run->random = random;
    run->now = 0;
    for (size_t i = 0; i < run->model->species_count; i++) {
        run->counts[i] = run->model->species[i].start;
    }
    for (size_t i = 0; i < run->model->reaction_count; i++) {
        run->clocks[i] = STOPPED_CLOCK;
        if (!trajectory_schedule(run, i)) {
            return false;
        }
    }
    return true;
}

static bool trajectory_change_counts(trajectory_state *run, const model_reaction *reaction)
{
    for (size_t i = reaction->first_term; i < reaction->end_term; i++) {
        const model_term *term = &run->model->terms[i];
        uint64_t count = run->counts[term->species] - term->consumed + term->produced;
        if (count > MAX_COUNT) {
            snprintf(run->fault, FAULT_BYTES,
                     "the reaction on line %" PRIu64 " takes '%.40s' past %" PRIu32 " at time %g",
                     reaction->line, run->model->species[term->species].name, MAX_COUNT, run->now);
            return false;
        }
        run->counts[term->species] = (uint32_t)count;
    }
    return true;
}

/* Follows the dependency graph: from the changed species to the other reactions that consume it. */
static bool trajectory_update_readers(trajectory_state *run, const model_term *change)
{
    const model_term *terms = run->model->terms;
    size_t first = run->model->species[change->species].first_reader;
    for (size_t i = first; i != NO_TERM; i = terms[i].next_reader) {
        if (terms[i].reaction != change->reaction && !trajectory_schedule(run, terms[i].reaction)) {
            return false;
        }
    }
    return true;
}

static bool trajectory_fire(trajectory_state *run, size_t fired)
{
    const model_reaction *reaction = &run->model->reactions[fired];
    run->now = run->clocks[fired].time;
    run->clocks[fired] = STOPPED_CLOCK;
    if (!trajectory_change_counts(run, reaction)) {
        return false;
    }
    for (size_t i = reaction->first_term; i < reaction->end_term; i++) {
        const model_term *term = &run->model->terms[i];
        if (term->consumed != term->produced && !trajectory_update_readers(run, term)) {
            return false;
        }
    }
    return trajectory_schedule(run, fired);
}

trajectory_result trajectory_advance(trajectory_state *run, double time)
{
    do {
        logfunnel_item next;
        if (!trajectory_check(run, logfunnel_peek(run->queue, &next))) {
            return TRAJECTORY_FAILED;
        }
        if (logfunnel_to_double(next.priority) > time) {
            return TRAJECTORY_ARRIVED;
        }
        if (!trajectory_fire(run, next.id)) {
            return TRAJECTORY_FAILED;
        }
    } while (++run->firings % FIRINGS_BEFORE_PAUSE != 0);
    return TRAJECTORY_PAUSED;
}
