/*
 * Every add that returned OK is delivered before any wait says CLOSED, and close wakes everyone.
 *
 * Producers take an item for each that they add. That keeps the queue nearly empty, so CLOSED comes
 * right after the close, while a late add could still be under way. Some queues evict.
 */
#include "trial.h"

enum { MOST_ADDS_BEFORE_CLOSE = 64, THREADS_PER_CONSUMER = 3, PRIORITIES = 16 };

struct round {
    struct trial trial;
    atomic_size_t next_id;
    atomic_size_t accepted;  /* both are sums of ids, which are never 0 */
    atomic_size_t delivered; /* or evicted */
    atomic_bool ended;       /* some wait has said CLOSED */
};

/* As deadlines, all priorities here are long past. */
static logfunnel_status receive(struct round *round, struct generator *generator, uint64_t timeout)
{
    logfunnel *queue = round->trial.queue;
    bool if_due = round->trial.order == LOGFUNNEL_MIN_FIRST && generator_below(generator, 2);
    bool had_ended = atomic_load(&round->ended);
    logfunnel_item item;
    logfunnel_status status = if_due ? logfunnel_wait_due(queue, timeout, &item)
                                     : logfunnel_pop_wait(queue, timeout, &item);
    harness_check(!had_ended || status == LOGFUNNEL_CLOSED);
    if (status == LOGFUNNEL_OK) {
        count_add(&round->delivered, item.id);
    } else if (status == LOGFUNNEL_CLOSED) {
        atomic_store(&round->ended, true);
        harness_check(logfunnel_peek(queue, &item) == LOGFUNNEL_EMPTY);
    } else {
        harness_check(status == LOGFUNNEL_TIMED_OUT && timeout != LOGFUNNEL_FOREVER);
    }
    return status;
}

/* False once the queue is closed. */
static bool add(struct round *round, struct generator *generator)
{
    logfunnel_item item = {count_add(&round->next_id, 1), generator_below(generator, PRIORITIES)};
    logfunnel_status status = trial_add(&round->trial, generator, &item);
    if (status == LOGFUNNEL_OK) {
        count_add(&round->accepted, item.id);
    } else if (status != LOGFUNNEL_CLOSED) {
        harness_check(status == LOGFUNNEL_FULL && round->trial.config.max_size != 0);
    }
    return status != LOGFUNNEL_CLOSED;
}

static void play(struct harness_thread *thread)
{
    struct round *round = thread->context;
    struct generator *generator = &thread->generator;
    if (thread->index == 0) {
        for (uint64_t left = generator_below(generator, MOST_ADDS_BEFORE_CLOSE); left > 0; left--) {
            harness_check(add(round, generator));
            receive(round, generator, 0);
        }
        harness_check(logfunnel_close(round->trial.queue) == LOGFUNNEL_OK);
    } else if (thread->index % THREADS_PER_CONSUMER != 0) {
        while (add(round, generator)) {
            receive(round, generator, 0);
        }
    }
    while (receive(round, generator, LOGFUNNEL_FOREVER) == LOGFUNNEL_OK) {
    }
    harness_check(!add(round, generator));
}

/* One thread looks without pause, so the add and the close often fall within one of its looks. */
static void add_and_close_at_once(struct harness_thread *thread)
{
    struct round *round = thread->context;
    if (thread->index == 0) {
        trial_maybe_pause(&thread->generator);
        harness_check(add(round, &thread->generator));
        harness_check(logfunnel_close(round->trial.queue) == LOGFUNNEL_OK);
    }
    while (thread->index == 1 && receive(round, &thread->generator, 0) != LOGFUNNEL_CLOSED) {
    }
}

static void count_eviction(void *context, logfunnel_entry entry)
{
    struct round *round = context;
    count_add(&round->delivered, entry.id);
}

static void run_round(const struct trial *trial, void (*body)(struct harness_thread *))
{
    struct round round = {.next_id = 1};
    logfunnel_config config = trial->config;
    if (generator_below(trial->seeds, 3) == 0) {
        config.flags = LOGFUNNEL_WITH_EVICTION;
        config.max_size = 1;
        config.on_drop = count_eviction;
        config.drop_context = &round;
    }
    round.trial = trial_open(trial, config);
    harness_run(body, &round, trial->seeds);
    harness_check(round.delivered == round.accepted);
    harness_check(logfunnel_size(round.trial.queue) == 0);
    trial_close(&round.trial);
}

static void run_trial(const struct trial *trial)
{
    run_round(trial, play);
    if (trial->threads > 1) {
        run_round(trial, add_and_close_at_once);
    }
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
