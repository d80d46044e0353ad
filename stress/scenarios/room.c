/*
 * A store that waits for room misses none. A lost wake-up is a hang.
 *
 * Each round starts full. The waiters want one place each, with no timeout, and one thread frees
 * just that many. Quitters use up wake-ups and then time out, or give their place back. In the last
 * round no place comes, and a close must wake them all.
 */
#include "trial.h"

enum { ROUNDS = 8, MOST_WAITERS = 16, LIMIT = 2 * MOST_WAITERS, SOON_NS = 300000 };
enum { QUITTER_RANK, USUAL_RANK }; /* so that only a quitter takes its own item out */

struct round {
    const struct trial *trial;
    bool closes;
    bool quits[MOST_WAITERS + 1]; /* by thread; thread 0 frees */
    size_t wanted;
};

static void free_places(const struct round *round, struct generator *generator)
{
    for (size_t left = round->wanted; left != 0;) {
        trial_maybe_pause(generator);
        left -= trial_remove_best(round->trial, generator, left);
    }
}

static void wait_for_place(const struct round *round, struct generator *generator, bool quits)
{
    logfunnel *queue = round->trial->queue;
    logfunnel_entry entry = {.id = generator_next(generator)};
    entry.priority = trial_orient(round->trial, quits ? QUITTER_RANK : USUAL_RANK);
    logfunnel_op op = generator_below(generator, 2) ? LOGFUNNEL_OP_PUSH : LOGFUNNEL_OP_INSERT;
    uint64_t timeout = quits ? 1 + generator_below(generator, SOON_NS) : LOGFUNNEL_FOREVER;
    logfunnel_status status = logfunnel_store(queue, op, &entry, timeout);
    if (quits && status == LOGFUNNEL_TIMED_OUT) {
        return;
    }
    harness_check(status == (round->closes ? LOGFUNNEL_CLOSED : LOGFUNNEL_OK));
    if (quits && status == LOGFUNNEL_OK) {
        harness_check(logfunnel_remove(queue, entry.id, NULL) == LOGFUNNEL_OK);
    }
}

static void play(struct harness_thread *thread)
{
    const struct round *round = thread->context;
    if (thread->index != 0) {
        wait_for_place(round, &thread->generator, round->quits[thread->index]);
    } else if (round->closes) {
        trial_maybe_pause(&thread->generator);
        harness_check(logfunnel_close(round->trial->queue) == LOGFUNNEL_OK);
    } else {
        free_places(round, &thread->generator);
    }
}

static void run_trial(const struct trial *trial)
{
    for (uint64_t id = 0; id < LIMIT; id++) {
        harness_check(logfunnel_insert(trial->queue, id, trial_orient(trial, USUAL_RANK)) ==
                      LOGFUNNEL_OK);
    }
    for (unsigned i = 1; i <= ROUNDS; i++) {
        struct round round = {.trial = trial, .closes = i == ROUNDS};
        for (unsigned waiter = 1; waiter < trial->threads; waiter++) {
            round.quits[waiter] = generator_below(trial->seeds, 3) == 0;
            round.wanted += !round.quits[waiter];
        }
        harness_run(play, &round, trial->seeds);
        harness_check(logfunnel_size(trial->queue) == LIMIT);
    }
}

static void set_limit(logfunnel_config *config)
{
    config->max_size = LIMIT;
}

int main(int argc, char **argv)
{
    struct harness_options options = harness_start(argc, argv);
    harness_check(options.threads <= MOST_WAITERS + 1);
    trial_run_adjusted(options, set_limit, run_trial);
    return 0;
}
