/*
 * A timer is cancelled or fired, exactly once, and never fires before its latest deadline.
 *
 * Each thread sets timers, moves and cancels its own about when they fall due, and fires anyone's.
 */
#include "trial.h"

enum { TIMERS = 384, RECENT = 4, SOON_NS = 200000 };

struct timer {
    uint64_t deadline;   /* the last that the queue accepted; written by the timer's owner */
    uint64_t ended_with; /* written by whoever took it out */
    atomic_size_t ends;
};

struct round {
    const struct trial *trial;
    atomic_size_t ended;
    struct timer timers[TIMERS];
};

static atomic_size_t fired;
static atomic_size_t cancelled;

static void record_end(struct round *round, logfunnel_item item, atomic_size_t *tally)
{
    harness_check(item.id < TIMERS && count_add(&round->timers[item.id].ends, 1) == 0);
    round->timers[item.id].ended_with = item.priority;
    count_add(&round->ended, 1);
    count_add(tally, 1);
}

static void fire_one(struct round *round, struct generator *generator)
{
    logfunnel_item item;
    bool got = generator_below(generator, 2)
                   ? trial_poll(round->trial, 0, &item)
                   : logfunnel_wait_due(round->trial->queue, generator_below(generator, SOON_NS),
                                        &item) == LOGFUNNEL_OK;
    if (got) {
        harness_check(item.priority <= logfunnel_now());
        record_end(round, item, &fired);
    }
}

static void move_or_cancel(struct round *round, struct generator *generator, uint64_t id)
{
    logfunnel *queue = round->trial->queue;
    logfunnel_item item = {id, logfunnel_now() + generator_below(generator, SOON_NS)};
    if (generator_below(generator, 2)) {
        if (logfunnel_update(queue, id, item.priority) == LOGFUNNEL_OK) {
            round->timers[id].deadline = item.priority;
        }
    } else if (logfunnel_remove(queue, id, &item.priority) == LOGFUNNEL_OK) {
        record_end(round, item, &cancelled);
    }
}

static void play(struct harness_thread *thread)
{
    struct round *round = thread->context;
    struct generator *generator = &thread->generator;
    unsigned threads = round->trial->threads;
    for (uint64_t id = thread->index; id < TIMERS; id += threads) {
        uint64_t deadline = logfunnel_now() + generator_below(generator, SOON_NS);
        round->timers[id].deadline = deadline;
        harness_check(logfunnel_insert(round->trial->queue, id, deadline) == LOGFUNNEL_OK);
        fire_one(round, generator);
        uint64_t back = generator_below(generator, RECENT) * threads;
        move_or_cancel(round, generator, back <= id ? id - back : id);
    }
    while (count_read(&round->ended) < TIMERS) {
        fire_one(round, generator);
    }
}

static void run_trial(const struct trial *trial)
{
    struct round round = {.trial = trial};
    harness_run(play, &round, trial->seeds);
    for (size_t id = 0; id < TIMERS; id++) {
        const struct timer *timer = &round.timers[id];
        harness_check(timer->ends == 1 && timer->ended_with == timer->deadline);
    }
    harness_check(logfunnel_size(trial->queue) == 0);
}

int main(int argc, char **argv)
{
    trial_run_adjusted(harness_start(argc, argv), trial_hold_deadlines, run_trial);
    harness_check(fired != 0 && cancelled != 0);
    return 0;
}
