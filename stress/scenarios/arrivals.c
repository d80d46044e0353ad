/*
 * Among equal priorities, each thread's entries leave in the order of their arrival, or against it.
 *
 * A value names the thread and counts its arrivals. A write that changes the priority is a new
 * arrival, and one that keeps it is not.
 */
#include <stdlib.h>

#include "trial.h"

enum { ADDS = 128, PRIORITIES = 3 };

static void arrive(struct harness_thread *thread)
{
    const struct trial *trial = thread->context;
    struct generator *generator = &thread->generator;
    logfunnel_entry mine[ADDS];
    uint64_t value = thread->index;
    for (size_t i = 0; i < ADDS; i++) {
        value += trial->threads;
        mine[i] = (logfunnel_entry){value, generator_below(generator, PRIORITIES), 0, value};
        logfunnel_op op = generator_below(generator, 2) ? LOGFUNNEL_OP_PUSH : LOGFUNNEL_OP_INSERT;
        harness_check(logfunnel_store(trial->queue, op, &mine[i], 0) == LOGFUNNEL_OK);

        logfunnel_entry *older = &mine[generator_below(generator, i + 1)];
        uint64_t priority = generator_below(generator, PRIORITIES);
        if (priority != older->priority) {
            value += trial->threads;
            *older = (logfunnel_entry){older->id, priority, 0, value};
        }
        harness_check(logfunnel_store(trial->queue, LOGFUNNEL_OP_UPDATE, older, 0) == LOGFUNNEL_OK);
    }
}

static bool follows(const struct trial *trial, uint64_t earlier, uint64_t later)
{
    return trial->config.ties == LOGFUNNEL_TIES_OLDEST_FIRST ? earlier < later : earlier > later;
}

static void check_order(const struct trial *trial)
{
    logfunnel_entry *lasts = calloc(trial->threads, sizeof *lasts);
    harness_check(lasts != NULL);
    logfunnel_entry previous = {.priority = PRIORITIES};
    for (size_t left = (size_t)trial->threads * ADDS; left > 0; left--) {
        logfunnel_entry entry;
        size_t count = 0;
        harness_check(logfunnel_take(trial->queue, NULL, &entry, 1, &count) == LOGFUNNEL_OK);
        harness_check(entry.priority != previous.priority ||
                      follows(trial, previous.second, entry.second));
        logfunnel_entry *last = &lasts[entry.value % trial->threads];
        harness_check(last->value == 0 || last->priority != entry.priority ||
                      follows(trial, last->value, entry.value));
        previous = *last = entry;
    }
    free(lasts);
}

static void run_trial(const struct trial *trial)
{
    logfunnel_config config = trial->config;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.ties = trial->number / 2 % 2 ? LOGFUNNEL_TIES_NEWEST_FIRST : LOGFUNNEL_TIES_OLDEST_FIRST;
    struct trial stamped = trial_open(trial, config);
    harness_run(arrive, &stamped, trial->seeds);
    harness_check(logfunnel_validate(stamped.queue) == LOGFUNNEL_OK);
    check_order(&stamped);
    trial_close(&stamped);
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
