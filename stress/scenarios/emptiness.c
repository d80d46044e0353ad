/*
 * wait_empty returns when the last item has left, and no sooner. A lost wake-up is a hang.
 *
 * Half the threads wait. The others remove a share of the items each, and then make no further
 * call, because a look at the empty queue would rescue a waiter that was missed.
 */
#include "trial.h"

enum { ROUNDS = 8, LARGEST_SHARE = 24, CLEARING_ODDS = 8 };

struct round {
    const struct trial *trial;
    size_t share;
    size_t items;
    bool clears;
};

static void remove_share(const struct round *round, struct generator *generator)
{
    trial_maybe_pause(generator);
    for (size_t left = round->share; left != 0;) {
        left -= trial_remove_best(round->trial, generator, left);
    }
}

static void await_emptiness(const struct round *round)
{
    logfunnel *queue = round->trial->queue;
    harness_check(logfunnel_wait_empty(queue, LOGFUNNEL_FOREVER) == LOGFUNNEL_OK);
    for (uint64_t id = 0; id < round->items; id++) {
        harness_check(logfunnel_get(queue, id, NULL) == LOGFUNNEL_NOT_FOUND);
    }
}

static void play(struct harness_thread *thread)
{
    const struct round *round = thread->context;
    if (thread->index % 2 == 1) {
        await_emptiness(round);
    } else if (round->clears) {
        harness_check(logfunnel_clear(round->trial->queue) == LOGFUNNEL_OK);
    } else {
        remove_share(round, &thread->generator);
    }
}

static void run_trial(const struct trial *trial)
{
    for (unsigned i = 0; i < ROUNDS; i++) {
        struct round round = {trial, .share = 1 + generator_below(trial->seeds, LARGEST_SHARE)};
        round.items = round.share * ((trial->threads + 1) / 2);
        round.clears = generator_below(trial->seeds, CLEARING_ODDS) == 0;
        trial_insert_range(trial, 0, round.items);
        harness_check(logfunnel_wait_empty(trial->queue, 0) == LOGFUNNEL_TIMED_OUT);
        harness_run(play, &round, trial->seeds);
    }
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
