/*
 * A relaxed pop says EMPTY only if the queue was empty at some moment of the call.
 *
 * Each thread pops no more items than it has added, so the queue is never empty during a pop. Yet
 * it is nearly so, and no one item need stay: a sweep that meets nothing must not give up. Ids and
 * priorities lie at both ends of their range, so the worst of all keys is among them.
 */
#include "trial.h"

enum { STEPS = 400, MAX_CREDIT = 3, PRIORITIES = 4 };

static uint64_t draw_id(const struct trial *trial, struct generator *generator)
{
    return generator_extreme(generator, (uint64_t)trial->threads * MAX_CREDIT * 2);
}

static void add_one(const struct trial *trial, struct generator *generator)
{
    logfunnel_status status;
    do {
        uint64_t priority = generator_extreme(generator, PRIORITIES);
        status =
            trial_add(trial, generator, &(logfunnel_item){draw_id(trial, generator), priority});
    } while (status == LOGFUNNEL_EXISTS);
    harness_check(status == LOGFUNNEL_OK);
}

static void spend_credit(void *context, logfunnel_item item)
{
    size_t *credit = context;
    (void)item;
    --*credit;
}

static void add_then_pop(struct harness_thread *thread)
{
    const struct trial *trial = *(const struct trial **)thread->context;
    struct generator *generator = &thread->generator;
    for (unsigned step = 0; step < trial_share(trial, STEPS); step++) {
        size_t credit = 1 + generator_below(generator, MAX_CREDIT);
        for (size_t i = 0; i < credit; i++) {
            add_one(trial, generator);
        }
        while (credit != 0) {
            uint64_t priority = generator_extreme(generator, PRIORITIES);
            logfunnel_update(trial->queue, draw_id(trial, generator), priority);
            uint64_t slack = generator_extreme(generator, PRIORITIES);
            struct take take = {step % 2 ? TAKE_RELAXED : TAKE_RELAXED_MANY, slack, credit};
            harness_check(trial_take(trial, take, spend_credit, &credit) != 0);
        }
    }
}

static void run_trial(const struct trial *trial)
{
    harness_run(add_then_pop, &trial, trial->seeds);
    logfunnel_item item;
    harness_check(logfunnel_pop_relaxed(trial->queue, UINT64_MAX, &item) == LOGFUNNEL_EMPTY);
}

int main(int argc, char **argv)
{
    trial_run_adjusted(harness_start(argc, argv), trial_vary_machine, run_trial);
    return 0;
}
