/*
 * Calls by id find their items while the route under them changes: adds and a reserve make stripes,
 * adds split base heaps, removals merge them, and trim moves them and shrinks the directories.
 *
 * Stripes are made only while a queue is young, so each trial is short.
 */
#include "trial.h"

enum { CYCLES = 2, ITEMS = 160 };

static void fill_and_empty(struct harness_thread *thread)
{
    const struct trial *trial = *(const struct trial **)thread->context;
    struct generator *generator = &thread->generator;
    if (thread->index == 0) {
        trial_reserve(trial, generator);
    } else {
        trial_maybe_pause(generator);
    }
    logfunnel_item items[ITEMS];
    for (size_t i = 0; i < ITEMS; i++) {
        items[i].id = items[i].priority = generator_next(generator);
        harness_check(trial_add(trial, generator, &items[i]) == LOGFUNNEL_OK);
    }
    for (size_t i = 0; i < ITEMS; i++) {
        if (thread->index == 0 && i == ITEMS / 2 && generator_below(generator, 2)) {
            trial_trim(trial);
        }
        uint64_t priority = 0;
        harness_check(logfunnel_remove(trial->queue, items[i].id, &priority) == LOGFUNNEL_OK);
        harness_check(priority == items[i].priority);
    }
}

static void run_trial(const struct trial *trial)
{
    for (unsigned i = 0; i < CYCLES; i++) {
        harness_run(fill_and_empty, &trial, trial->seeds);
        harness_check(logfunnel_validate(trial->queue) == LOGFUNNEL_OK);
        harness_check(logfunnel_size(trial->queue) == 0);
        trial_trim(trial);
    }
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
