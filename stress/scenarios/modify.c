/*
 * modify and modify_best are atomic, and move an entry between two queues with no moment in
 * neither.
 *
 * Each id is a counter that lies in one of two queues. Threads bump it wherever it is, and move it
 * to and fro, always with the outer queue locked first. At the end no bump may be missing: item
 * calls, which change its priority meanwhile, must leave the value alone.
 */
#include "trial.h"

enum { IDS = 48, RANKS = 16, STEPS = 400 };

struct round {
    const struct trial *outer;
    struct trial inner;
    size_t bumps[IDS]; /* not atomic: the entry's lock must be enough */
};

struct visit {
    struct round *round;
    struct generator *generator;
    unsigned calls;
};

static logfunnel_verdict bump(void *context, logfunnel_entry *entry, bool present)
{
    struct visit *visit = context;
    harness_check(present && entry->value == visit->round->bumps[entry->id]++);
    entry->value++;
    entry->priority = generator_below(visit->generator, RANKS);
    return LOGFUNNEL_STORE;
}

static logfunnel_verdict visit_outer(void *context, logfunnel_entry *entry, bool present)
{
    struct visit *visit = context;
    logfunnel *inner = visit->round->inner.queue;
    visit->calls++;
    harness_check(logfunnel_get(inner, entry->id, NULL) ==
                  (present ? LOGFUNNEL_NOT_FOUND : LOGFUNNEL_OK));
    bool moves = generator_below(visit->generator, 2);
    if (present && moves) {
        harness_check(logfunnel_store(inner, LOGFUNNEL_OP_INSERT, entry, 0) == LOGFUNNEL_OK);
        return LOGFUNNEL_DELETE;
    }
    if (present) {
        return bump(visit, entry, true);
    }
    if (moves) {
        harness_check(logfunnel_remove_entry(inner, entry->id, entry) == LOGFUNNEL_OK);
        return LOGFUNNEL_STORE;
    }
    harness_check(logfunnel_modify(inner, entry->id, bump, visit) == LOGFUNNEL_OK);
    return LOGFUNNEL_KEEP;
}

static void play(struct harness_thread *thread)
{
    struct round *round = thread->context;
    struct generator *generator = &thread->generator;
    logfunnel *outer = round->outer->queue;
    for (unsigned step = 0; step < STEPS; step++) {
        struct visit visit = {round, generator, 0};
        logfunnel_status status =
            generator_below(generator, 3) == 0
                ? logfunnel_modify_best(outer, visit_outer, &visit)
                : logfunnel_modify(outer, generator_below(generator, IDS), visit_outer, &visit);
        harness_check(status <= LOGFUNNEL_NOT_FOUND && visit.calls == (status != LOGFUNNEL_EMPTY));
        logfunnel_modify_best(round->inner.queue, bump, &visit);
        logfunnel_update(outer, generator_below(generator, IDS), step % RANKS);
    }
}

static void run_trial(const struct trial *trial)
{
    struct round round = {trial, trial_open(trial, trial->config), {0}};
    trial_insert_range(trial, 0, IDS);
    harness_run(play, &round, trial->seeds);
    harness_check(logfunnel_size(trial->queue) + logfunnel_size(round.inner.queue) == IDS);
    for (uint64_t id = 0; id < IDS; id++) {
        logfunnel_entry entry;
        harness_check(logfunnel_get_entry(trial->queue, id, &entry) == LOGFUNNEL_OK ||
                      logfunnel_get_entry(round.inner.queue, id, &entry) == LOGFUNNEL_OK);
        harness_check(entry.value == round.bumps[id]);
    }
    trial_close(&round.inner);
}

static void keep_values(logfunnel_config *config)
{
    config->flags = LOGFUNNEL_WITH_VALUES;
}

int main(int argc, char **argv)
{
    trial_run_adjusted(harness_start(argc, argv), keep_values, run_trial);
    return 0;
}
