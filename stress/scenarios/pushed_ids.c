/*
 * No pushed id is 0 or comes twice, and each leads to its item.
 *
 * Items leave at once, so the queue cannot tell that an id has been used, and threads keep pushing
 * into the same few base heaps. Some threads have no seat of their own.
 */
#include <stdlib.h>

#include "trial.h"

enum { PUSHES = 1100 }; /* more than one block of serial numbers */

struct round {
    struct trial trial;
    uint64_t *ids;
};

static void push_and_remove(struct harness_thread *thread)
{
    struct round *round = thread->context;
    uint64_t *ids = &round->ids[(size_t)thread->index * PUSHES];
    for (uint64_t i = 0; i < PUSHES; i++) {
        uint64_t priority = 0;
        harness_check(logfunnel_push(round->trial.queue, i, &ids[i]) == LOGFUNNEL_OK);
        harness_check(logfunnel_remove(round->trial.queue, ids[i], &priority) == LOGFUNNEL_OK);
        harness_check(priority == i);
    }
}

static int compare(const void *left, const void *right)
{
    uint64_t first = *(const uint64_t *)left;
    uint64_t second = *(const uint64_t *)right;
    return (first > second) - (first < second);
}

static void run_trial(const struct trial *trial)
{
    size_t count = (size_t)trial->threads * PUSHES;
    logfunnel_config config = trial->config;
    config.threads = 1 + trial->number % 2; /* few seats, or several stripes */
    config.locality_bits = trial->number % 3 == 2 ? 8 : 0;
    struct round round = {trial_open(trial, config), calloc(count, sizeof(uint64_t))};
    harness_check(round.ids != NULL);
    harness_run(push_and_remove, &round, trial->seeds);
    qsort(round.ids, count, sizeof *round.ids, compare);
    for (size_t i = 0; i < count; i++) {
        harness_check(round.ids[i] > (i != 0 ? round.ids[i - 1] : 0));
    }
    free(round.ids);
    trial_close(&round.trial);
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
