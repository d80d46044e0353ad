/*
 * A stop ends the waits that hold its token, and costs no other waiter its item. A lost wake-up is
 * a hang.
 *
 * In each round one thread stops some waiters, and adds an item for each of the rest, in any order.
 * A waiter that was to be stopped may get an item that was added before, and then puts it back.
 */
#include "support/take_flags.h"
#include "trial.h"

enum { ROUNDS = 8, MOST_THREADS = 16 };

struct round {
    const struct trial *trial;
    bool retires[MOST_THREADS]; /* by thread; thread 0 adds and stops */
    logfunnel_stop tokens[MOST_THREADS];
    atomic_bool is_told[MOST_THREADS];
};

static void direct(struct round *round, struct generator *generator)
{
    for (unsigned waiter = 1; waiter < round->trial->threads; waiter++) {
        trial_maybe_pause(generator);
        if (round->retires[waiter]) {
            atomic_store_explicit(&round->is_told[waiter], true, memory_order_relaxed);
            harness_check(logfunnel_stop_waits(round->trial->queue, &round->tokens[waiter]) ==
                          LOGFUNNEL_OK);
        } else {
            harness_check(logfunnel_insert(round->trial->queue, waiter, 1) == LOGFUNNEL_OK);
        }
    }
}

static void wait_for_item(struct round *round, struct generator *generator, unsigned self)
{
    static const unsigned kinds[] = {0, 0, LIMITED, DUE, RELAXED, WORST, WORST | LIMITED};
    logfunnel *queue = round->trial->queue;
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = kinds[generator_below(generator, sizeof kinds / sizeof *kinds)];
    request.limit = request.flags & WORST ? 0 : 1;
    request.timeout_ns = LOGFUNNEL_FOREVER;
    request.stop = &round->tokens[self];
    logfunnel_entry entry;
    size_t count = 0;
    logfunnel_status status = logfunnel_take(queue, &request, &entry, 1, &count);
    if (status == LOGFUNNEL_STOPPED) {
        harness_check(count == 0 && round->is_told[self]);
        return;
    }
    harness_check(status == LOGFUNNEL_OK);
    if (round->retires[self]) {
        harness_check(entry.id < self && logfunnel_insert(queue, entry.id, 1) == LOGFUNNEL_OK);
    }
}

static void play(struct harness_thread *thread)
{
    if (thread->index == 0) {
        direct(thread->context, &thread->generator);
    } else {
        wait_for_item(thread->context, &thread->generator, thread->index);
    }
}

static void run_trial(const struct trial *trial)
{
    for (unsigned i = 0; i < ROUNDS; i++) {
        struct round round = {.trial = trial};
        for (unsigned waiter = 1; waiter < trial->threads; waiter++) {
            round.retires[waiter] = generator_below(trial->seeds, 2);
        }
        harness_run(play, &round, trial->seeds);
        harness_check(logfunnel_size(trial->queue) == 0);
    }
}

static void allow_every_take(logfunnel_config *config)
{
    trial_hold_deadlines(config);
    config->flags = LOGFUNNEL_WITH_BOTH_ENDS;
}

int main(int argc, char **argv)
{
    struct harness_options options = harness_start(argc, argv);
    harness_check(options.threads <= MOST_THREADS);
    trial_run_adjusted(options, allow_every_take, run_trial);
    return 0;
}
