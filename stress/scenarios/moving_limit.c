/*
 * set_max_size beside adds. One thread moves the limit, and the others add distinct priorities.
 *
 * Without eviction they wait for room, which only a higher limit makes, so a lost wake-up is a
 * hang. With eviction the limit falls, and the queue must end with just the best of all that was
 * offered.
 */
#include "trial.h"

enum { ADDS = 48, FINAL_SIZE = 5, STRIDE = 7 };

struct round {
    const struct trial *trial;
    size_t total; /* of adds */
};

static bool evicts(const struct trial *trial)
{
    return trial->config.flags & LOGFUNNEL_WITH_EVICTION;
}

static void set_limit(const struct trial *trial, size_t limit)
{
    harness_check(logfunnel_set_max_size(trial->queue, limit) == LOGFUNNEL_OK);
}

static void raise_limit(const struct round *round, struct generator *generator)
{
    for (size_t limit = 1; limit < round->total;) {
        harness_check(logfunnel_size(round->trial->queue) <= limit);
        set_limit(round->trial, 1 + generator_below(generator, limit));
        trial_maybe_pause(generator);
        limit += 1 + generator_below(generator, TRIAL_ROOM);
        limit = limit < round->total ? limit : round->total;
        set_limit(round->trial, limit);
    }
}

static void lower_limit(const struct round *round, struct generator *generator)
{
    for (size_t limit = round->total / 2; limit > FINAL_SIZE; limit = limit * 3 / 4) {
        set_limit(round->trial, limit + generator_below(generator, TRIAL_ROOM));
        set_limit(round->trial, limit);
    }
    set_limit(round->trial, FINAL_SIZE);
}

static void add(const struct trial *trial, unsigned adder)
{
    for (uint64_t i = 0; i < ADDS; i++) {
        uint64_t rank = i * STRIDE % ADDS * (trial->threads - 1) + adder;
        logfunnel_entry entry = {rank, trial_orient(trial, rank), 0, 0};
        logfunnel_status status =
            logfunnel_store(trial->queue, i % 2 ? LOGFUNNEL_OP_PUSH : LOGFUNNEL_OP_INSERT, &entry,
                            evicts(trial) ? 0 : LOGFUNNEL_FOREVER);
        harness_check(status == LOGFUNNEL_OK || (evicts(trial) && status == LOGFUNNEL_FULL));
    }
}

static void play(struct harness_thread *thread)
{
    const struct round *round = thread->context;
    if (thread->index != 0) {
        add(round->trial, thread->index - 1);
    } else {
        (evicts(round->trial) ? lower_limit : raise_limit)(round, &thread->generator);
    }
}

static void run_trial(const struct trial *trial)
{
    struct round round = {trial, (size_t)ADDS * (trial->threads - 1)};
    set_limit(trial, evicts(trial) ? round.total : 1);
    harness_run(play, &round, trial->seeds);
    size_t kept = evicts(trial) ? FINAL_SIZE : round.total;
    harness_check(logfunnel_size(trial->queue) == kept);
    for (size_t i = 1; i <= kept; i++) {
        logfunnel_item item;
        harness_check(logfunnel_pop(trial->queue, &item) == LOGFUNNEL_OK);
        harness_check(trial_orient(trial, item.priority) == round.total - i);
    }
}

static void give_limit(logfunnel_config *config)
{
    config->max_size = ADDS;
    config->flags = config->seed % 2 ? LOGFUNNEL_WITH_EVICTION : 0;
}

int main(int argc, char **argv)
{
    struct harness_options options = harness_start(argc, argv);
    harness_check(options.threads >= 2);
    trial_run_adjusted(options, give_limit, run_trial);
    return 0;
}
