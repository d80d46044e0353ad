/*
 * for_each visits each steady item exactly once, and any other at most once, while bursts of other
 * ids split and merge the base heaps and trims move them. The visitor itself makes some of those
 * calls, so that they fall in the middle of a walk on any number of cores.
 */
#include <stdlib.h>

#include "trial.h"

enum { STEADY_IDS = 96, BURST_IDS = 256, BURSTS = 2, VISITS_PER_BURST = 256 };

struct round {
    const struct trial *trial;
    atomic_size_t bursting; /* threads */
};

struct visitor {
    const struct trial *trial;
    struct harness_thread *thread;
    size_t ids;
    bool *seen;
};

static void burst_and_trim(const struct trial *trial, unsigned thread)
{
    uint64_t first = STEADY_IDS + (uint64_t)thread * BURST_IDS;
    trial_insert_range(trial, first, BURST_IDS);
    trial_remove_range(trial, first, BURST_IDS);
    trial_trim(trial);
}

static bool visit(void *context, logfunnel_item item)
{
    struct visitor *visitor = context;
    harness_check(item.id < visitor->ids && item.priority == item.id);
    harness_check(!visitor->seen[item.id]);
    visitor->seen[item.id] = true;
    if (item.id < STEADY_IDS &&
        generator_below(&visitor->thread->generator, VISITS_PER_BURST) == 0) {
        burst_and_trim(visitor->trial, visitor->thread->index);
    }
    return true;
}

static void walk(const struct trial *trial, struct harness_thread *thread)
{
    size_t ids = STEADY_IDS + (size_t)trial->threads * BURST_IDS;
    struct visitor visitor = {trial, thread, ids, calloc(ids, sizeof(bool))};
    harness_check(visitor.seen != NULL);
    harness_check(logfunnel_for_each(trial->queue, visit, &visitor) == LOGFUNNEL_OK);
    for (size_t id = 0; id < STEADY_IDS; id++) {
        harness_check(visitor.seen[id]);
    }
    free(visitor.seen);
}

static void play(struct harness_thread *thread)
{
    struct round *round = thread->context;
    if (thread->index % 2 == 1) {
        for (unsigned i = 0; i < BURSTS; i++) {
            burst_and_trim(round->trial, thread->index);
        }
        atomic_fetch_sub_explicit(&round->bursting, 1, memory_order_relaxed);
    }
    do {
        walk(round->trial, thread);
    } while (count_read(&round->bursting) != 0);
}

static void run_trial(const struct trial *trial)
{
    trial_insert_range(trial, 0, STEADY_IDS);
    struct round round = {trial, trial->threads / 2};
    harness_run(play, &round, trial->seeds);
    harness_check(logfunnel_size(trial->queue) == STEADY_IDS);
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
