/*
 * Pops and peeks finish while writers drive the best item up and down.
 *
 * The writers stop only when the readers are done, so a starved reader means a run that never ends.
 * No call is timed.
 */
#include <sched.h>

#include "trial.h"

enum { HOT_IDS = 2, IDS = 512, CALM_RANK = 1, THREADS_PER_READER = 4 };
enum { BURSTS = 4, BURST_STEPS = 64 };

struct round {
    const struct trial *trial;
    atomic_size_t blows; /* by all writers */
    atomic_size_t readers_done;
};

/* Each rise beats all earlier ones, so it climbs to the top. Each fall leaves a stale bound. */
static void hammer(struct round *round, struct generator *generator)
{
    const struct trial *trial = round->trial;
    size_t readers = (trial->threads + THREADS_PER_READER - 1) / THREADS_PER_READER;
    while (count_read(&round->readers_done) < readers) {
        uint64_t rise = CALM_RANK + 1 + count_add(&round->blows, 1);
        uint64_t rank = generator_below(generator, 2) ? rise : CALM_RANK - 1;
        uint64_t id = generator_below(generator, HOT_IDS);
        harness_check(logfunnel_put(trial->queue, id, trial_orient(trial, rank)) == LOGFUNNEL_OK);
    }
}

static void await_blow(struct round *round)
{
    size_t blows = count_read(&round->blows);
    while (count_read(&round->blows) == blows) {
        sched_yield();
    }
}

/* There are more calm items than readers, so a fallen item is never the best. */
static void peek_and_pop(const struct trial *trial)
{
    logfunnel_item item;
    harness_check(logfunnel_peek(trial->queue, &item) == LOGFUNNEL_OK);
    harness_check(trial_orient(trial, item.priority) >= CALM_RANK);
    harness_check(logfunnel_pop(trial->queue, &item) == LOGFUNNEL_OK);
    harness_check(trial_orient(trial, item.priority) >= CALM_RANK);
    harness_check(logfunnel_put(trial->queue, item.id, item.priority) == LOGFUNNEL_OK);
}

static void read_or_hammer(struct harness_thread *thread)
{
    struct round *round = thread->context;
    if (thread->index % THREADS_PER_READER != 0) {
        hammer(round, &thread->generator);
        return;
    }
    for (unsigned step = 0; step < BURSTS * BURST_STEPS; step++) {
        if (step % BURST_STEPS == 0) {
            await_blow(round);
        }
        peek_and_pop(round->trial);
    }
    count_add(&round->readers_done, 1);
}

static void run_trial(const struct trial *trial)
{
    for (uint64_t id = 0; id < IDS; id++) {
        harness_check(logfunnel_insert(trial->queue, id, trial_orient(trial, CALM_RANK)) ==
                      LOGFUNNEL_OK);
    }
    struct round round = {.trial = trial};
    harness_run(read_or_hammer, &round, trial->seeds);
    harness_check(logfunnel_size(trial->queue) == IDS);
}

int main(int argc, char **argv)
{
    struct harness_options options = harness_start(argc, argv);
    harness_check(options.threads >= 2);
    trial_run_all(options, run_trial);
    return 0;
}
