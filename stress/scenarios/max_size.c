/* max_size is exact under racing producers: never overshot, and never FULL while there is room. */
#include "trial.h"

enum { LIMIT = 300, STEPS = 80, PRIORITIES = 64 }; /* the limit exceeds any number of threads */

struct round {
    const struct trial *trial;
    atomic_size_t next_id;
    atomic_long held; /* raised after an add and lowered before a pop: never above the size */
};

static bool add_one(struct round *round, struct generator *generator)
{
    logfunnel_item item = {count_add(&round->next_id, 1), generator_below(generator, PRIORITIES)};
    logfunnel_status status = trial_add(round->trial, generator, &item);
    if (status == LOGFUNNEL_FULL) {
        return false;
    }
    harness_check(status == LOGFUNNEL_OK);
    harness_check(atomic_fetch_add_explicit(&round->held, 1, memory_order_relaxed) < LIMIT);
    return true;
}

static void take_one(struct round *round, struct generator *generator)
{
    logfunnel *queue = round->trial->queue;
    logfunnel_item item;
    atomic_fetch_sub_explicit(&round->held, 1, memory_order_relaxed);
    logfunnel_status status = generator_below(generator, 2)
                                  ? logfunnel_pop(queue, &item)
                                  : logfunnel_pop_relaxed(queue, PRIORITIES, &item);
    harness_check(status == LOGFUNNEL_OK);
}

static void fill(struct harness_thread *thread)
{
    while (add_one(thread->context, &thread->generator)) {
    }
}

/* Each add follows its thread's own pop, so there is room for it. */
static void replace(struct harness_thread *thread)
{
    for (unsigned step = 0; step < STEPS; step++) {
        take_one(thread->context, &thread->generator);
        harness_check(add_one(thread->context, &thread->generator));
    }
}

/* All threads race for each place that one of them frees. */
static void scramble(struct harness_thread *thread)
{
    for (unsigned step = 0; step < STEPS; step++) {
        take_one(thread->context, &thread->generator);
        fill(thread);
    }
}

static void run_until_full(struct round *round, void (*body)(struct harness_thread *))
{
    harness_run(body, round, round->trial->seeds);
    harness_check(round->held == LIMIT && logfunnel_size(round->trial->queue) == LIMIT);
}

static void run_trial(const struct trial *trial)
{
    struct round round = {.trial = trial};
    run_until_full(&round, fill);
    run_until_full(&round, replace);
    run_until_full(&round, scramble);
}

static void set_limit(logfunnel_config *config)
{
    config->max_size = LIMIT;
}

int main(int argc, char **argv)
{
    trial_run_adjusted(harness_start(argc, argv), set_limit, run_trial);
    return 0;
}
