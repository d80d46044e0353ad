/*
 * One thread pushes, and the rest make single relaxed pops. The slack holds, and nothing is lost.
 *
 * Each item is one worse than the one before. So after a pop, every item that was pushed before it
 * began and is more than the slack ahead must be gone; and after EMPTY, all of them.
 */
#include <sched.h>

#include "trial.h"

enum { ITEMS = 1024, MOST_SLACK = 64, LONGEST_BURST = 256 };

struct round {
    struct trial trial;
    atomic_size_t pushed; /* publishes `ids` */
    uint64_t ids[ITEMS];
    uint64_t popped_ids[ITEMS];
    atomic_size_t pops[ITEMS];
};

static uint64_t priority_of(const struct round *round, size_t number)
{
    return trial_orient(&round->trial, ITEMS - number);
}

static void produce(struct round *round, struct generator *generator, size_t end)
{
    for (size_t number = round->pushed; number < end; number++) {
        harness_check(logfunnel_push(round->trial.queue, priority_of(round, number),
                                     &round->ids[number]) == LOGFUNNEL_OK);
        atomic_store_explicit(&round->pushed, number + 1, memory_order_release);
        if (generator_below(generator, LONGEST_BURST) == 0) {
            trial_maybe_pause(generator);
        }
    }
}

/* Pops one of the items before `end`, and returns the number before which all must now be gone. */
static size_t pop_one(struct round *round, uint64_t slack, size_t end)
{
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = LOGFUNNEL_TAKE_RELAXED | (end < ITEMS ? LOGFUNNEL_TAKE_LIMITED : 0);
    request.slack = slack;
    request.limit = priority_of(round, end - 1);
    logfunnel_entry entry;
    size_t count = 0;
    if (logfunnel_take(round->trial.queue, &request, &entry, 1, &count) == LOGFUNNEL_EMPTY) {
        sched_yield();
        return end;
    }
    size_t number = ITEMS - trial_orient(&round->trial, entry.priority);
    harness_check(count == 1 && number < end && count_add(&round->pops[number], 1) == 0);
    round->popped_ids[number] = entry.id;
    return number > slack ? number - slack : 0;
}

static void consume(struct round *round, struct generator *generator)
{
    for (size_t gone = 0; gone < ITEMS;) {
        size_t pushed = atomic_load_explicit(&round->pushed, memory_order_acquire);
        uint64_t slack = generator_below(generator, MOST_SLACK);
        size_t end = gone + 1 + generator_below(generator, MOST_SLACK);
        bool is_limited = end < ITEMS && generator_below(generator, 4) == 0;
        size_t due = pop_one(round, slack, is_limited ? end : ITEMS);
        for (; gone < due && gone < pushed; gone++) {
            harness_check(logfunnel_get(round->trial.queue, round->ids[gone], NULL) ==
                          LOGFUNNEL_NOT_FOUND);
        }
    }
}

static void play(struct harness_thread *thread)
{
    if (thread->index == 0) {
        produce(thread->context, &thread->generator, ITEMS);
    }
    consume(thread->context, &thread->generator);
}

static void run_trial(const struct trial *trial)
{
    logfunnel_config config = trial->config;
    config.flags = trial->number % 3 == 2 ? LOGFUNNEL_WITH_BOTH_ENDS : 0;
    struct round round = {.trial = trial_open(trial, config)};
    produce(&round, trial->seeds, generator_below(trial->seeds, ITEMS / 2));
    harness_run(play, &round, trial->seeds);
    for (size_t number = 0; number < ITEMS; number++) {
        harness_check(round.pops[number] == 1 && round.popped_ids[number] == round.ids[number]);
    }
    harness_check(logfunnel_size(round.trial.queue) == 0);
    trial_close(&round.trial);
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
