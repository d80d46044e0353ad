/*
 * An evicting queue ends with the best max_size of all that was offered, and once it is full its
 * worst entry never gets worse. It evicts only while it is full, and never after a close.
 *
 * Each entry's value is its place in the order of all. The places rise, with a shuffle, so that
 * most adds evict and the rest lose narrowly. Many priorities tie.
 */
#include <sched.h>

#include "trial.h"

enum { OFFERS = 1024, MOST_KEPT = 200, TIED = 4, SHUFFLE = 128, CLOSES = 8 };

struct round {
    struct trial trial;
    uint64_t shuffle;
    size_t closes_at;
    uint64_t last_worst; /* just after the close */
    atomic_size_t closers;
    atomic_size_t next;
    atomic_size_t losses[OFFERS]; /* by place: refused or evicted */
};

static void record_loss(void *context, logfunnel_entry entry)
{
    struct round *round = context;
    harness_check(entry.value < OFFERS - round->trial.config.max_size);
    harness_check(count_add(&round->losses[entry.value], 1) == 0);
}

static logfunnel_status offer(const struct trial *trial, struct generator *generator,
                              logfunnel_entry *entry)
{
    uint64_t place = entry->value;
    logfunnel_op op = (logfunnel_op)generator_below(generator, LOGFUNNEL_OP_OFFER + 1);
    entry->priority = trial_orient(trial, place / TIED);
    entry->id = OFFERS - place;
    if (trial->config.ties == LOGFUNNEL_TIES_BY_SECOND) {
        entry->second = trial_orient(trial, place % TIED);
        entry->id = place;
        op = generator_below(generator, 2) ? LOGFUNNEL_OP_PUSH : op;
    }
    return logfunnel_store(trial->queue, op, entry, 0);
}

static uint64_t take_place(const struct trial *trial, unsigned flags)
{
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = flags;
    logfunnel_entry entry;
    size_t count = 0;
    harness_check(logfunnel_take(trial->queue, &request, &entry, 1, &count) == LOGFUNNEL_OK);
    return entry.value;
}

static void stream(struct harness_thread *thread)
{
    struct round *round = thread->context;
    const struct trial *trial = &round->trial;
    uint64_t worst = 0;
    for (size_t next; (next = count_add(&round->next, 1)) < OFFERS;) {
        logfunnel_entry entry = {.value = next ^ round->shuffle};
        logfunnel_status status = offer(trial, &thread->generator, &entry);
        if (status != LOGFUNNEL_OK) {
            harness_check(status == LOGFUNNEL_FULL);
            record_loss(round, entry);
            uint64_t now = take_place(trial, LOGFUNNEL_TAKE_WORST | LOGFUNNEL_TAKE_LEAVE);
            harness_check(now > entry.value && now >= worst);
            worst = now;
        }
    }
}

static void drain_from_both_ends(const struct trial *trial)
{
    uint64_t worst = OFFERS - trial->config.max_size;
    for (uint64_t end = OFFERS; worst < end;) {
        if (generator_below(trial->seeds, 2)) {
            harness_check(take_place(trial, LOGFUNNEL_TAKE_WORST) == worst++);
        } else {
            harness_check(take_place(trial, 0) == --end);
        }
    }
    harness_check(logfunnel_size(trial->queue) == 0);
}

static void keep_the_best(const struct trial *trial)
{
    struct round round = {.shuffle = generator_below(trial->seeds, SHUFFLE)};
    logfunnel_config config = trial->config;
    config.flags = LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_EVICTION;
    config.ties = generator_below(trial->seeds, 2) ? LOGFUNNEL_TIES_BY_SECOND : config.ties;
    config.max_size = 1 + generator_below(trial->seeds, trial->number % 3 ? MOST_KEPT : TIED);
    config.on_drop = record_loss;
    config.drop_context = &round;
    round.trial = trial_open(trial, config);
    harness_run(stream, &round, trial->seeds);
    harness_check(logfunnel_validate(round.trial.queue) == LOGFUNNEL_OK);
    for (size_t place = 0; place < OFFERS - config.max_size; place++) {
        harness_check(round.losses[place] == 1);
    }
    drain_from_both_ends(&round.trial);
    trial_close(&round.trial);
}

/* The queue holds a run of places up to the one being added, so a shorter run has room. */
static void check_was_full(void *context, logfunnel_entry evicted)
{
    struct round *round = context;
    harness_check(evicted.value + round->trial.config.max_size == count_read(&round->next));
}

static void add_or_make_room(struct harness_thread *thread)
{
    struct round *round = thread->context;
    const struct trial *trial = &round->trial;
    for (size_t next; (next = count_read(&round->next)) < OFFERS;) {
        if (thread->index == 0) {
            harness_check(offer(trial, &thread->generator, &(logfunnel_entry){.value = next}) ==
                          LOGFUNNEL_OK);
            count_add(&round->next, 1);
        } else if (logfunnel_size(trial->queue) == trial->config.max_size) {
            take_place(trial, LOGFUNNEL_TAKE_WORST);
        } else {
            sched_yield();
        }
    }
}

static void evict_beside_takes(const struct trial *trial)
{
    struct round round = {0};
    logfunnel_config config = trial->config;
    config.flags = LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_EVICTION;
    config.max_size = (size_t)2 * trial->threads; /* so that every take finds an entry */
    config.on_drop = check_was_full;
    config.drop_context = &round;
    round.trial = trial_open(trial, config);
    harness_run(add_or_make_room, &round, trial->seeds);
    while (logfunnel_size(round.trial.queue) != 0) {
        take_place(&round.trial, 0);
    }
    trial_close(&round.trial);
}

static void add_until_closed(struct harness_thread *thread)
{
    struct round *round = thread->context;
    const struct trial *trial = &round->trial;
    while (offer(trial, &thread->generator,
                 &(logfunnel_entry){.value = count_add(&round->next, 1)}) != LOGFUNNEL_CLOSED) {
        if (count_read(&round->next) >= round->closes_at && count_add(&round->closers, 1) == 0) {
            harness_check(logfunnel_close(trial->queue) == LOGFUNNEL_OK);
            round->last_worst = take_place(trial, LOGFUNNEL_TAKE_WORST | LOGFUNNEL_TAKE_LEAVE);
        }
    }
}

static void evict_beside_a_close(const struct trial *trial)
{
    struct round round = {0};
    logfunnel_config config = trial->config;
    config.flags = LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_EVICTION;
    config.max_size = (size_t)4 * trial->threads; /* so that a late add still beats the worst */
    round.closes_at = config.max_size + generator_below(trial->seeds, config.max_size);
    round.trial = trial_open(trial, config);
    harness_run(add_until_closed, &round, trial->seeds);
    harness_check(take_place(&round.trial, LOGFUNNEL_TAKE_WORST) == round.last_worst);
    trial_close(&round.trial);
}

static void run_trial(const struct trial *trial)
{
    keep_the_best(trial);
    evict_beside_takes(trial);
    for (unsigned i = 0; i < CLOSES; i++) {
        evict_beside_a_close(trial);
    }
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
