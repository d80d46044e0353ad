/*
 * No item that stays unchanged for a whole relaxed pop beats its result by more than the slack, or
 * lets it say EMPTY.
 *
 * Each thread keeps a witness in the queue. A witness's id is used once and its rank only rises, so
 * one that shows the same priority before and after a call stayed unchanged throughout. Other ids
 * churn freely. Ranks are few, so that results often lie exactly on the bound.
 */
#include "trial.h"

enum { CHURN_IDS = 512, RANKS = 48, SLACKS = 12, WATCHED = 4, PHASES = 4, PHASE_STEPS = 100 };
enum { DENSE_WRITES = 8 }; /* a step; the sparse phases between make one, and run nearly empty */

struct round {
    const struct trial *trial;
    atomic_size_t witnesses; /* so far; their ids follow the churning ones */
    atomic_size_t verdicts;  /* checks against a witness that stayed */
};

struct haul {
    const struct trial *trial;
    uint64_t worst_rank;
};

static uint64_t draw_priority(const struct trial *trial, struct generator *generator)
{
    return trial_orient(trial, generator_below(generator, RANKS));
}

static uint64_t draw_recent_witness(struct round *round, struct generator *generator)
{
    uint64_t age = generator_below(generator, round->trial->threads);
    uint64_t witnesses = count_read(&round->witnesses);
    return CHURN_IDS + (witnesses > age ? witnesses - age - 1 : 0);
}

static void churn(struct round *round, struct generator *generator, unsigned writes)
{
    const struct trial *trial = round->trial;
    for (unsigned i = 0; i < writes; i++) {
        uint64_t id = generator_below(generator, CHURN_IDS);
        harness_check(logfunnel_put(trial->queue, id, draw_priority(trial, generator)) ==
                      LOGFUNNEL_OK);
    }
    logfunnel_remove(trial->queue, generator_below(generator, CHURN_IDS), NULL);
    if (writes == DENSE_WRITES) {
        harness_check(logfunnel_push(trial->queue, draw_priority(trial, generator), NULL) ==
                      LOGFUNNEL_OK);
    }
    uint64_t witness = draw_recent_witness(round, generator);
    if (trial->order == LOGFUNNEL_MAX_FIRST) {
        logfunnel_increase(trial->queue, witness, draw_priority(trial, generator));
    } else {
        logfunnel_decrease(trial->queue, witness, draw_priority(trial, generator));
    }
}

static void note_rank(void *context, logfunnel_item item)
{
    struct haul *haul = context;
    uint64_t rank = trial_orient(haul->trial, item.priority);
    harness_check(rank < RANKS);
    if (rank < haul->worst_rank) {
        haul->worst_rank = rank;
    }
}

static size_t watch(struct round *round, struct generator *generator, logfunnel_item *watched)
{
    size_t count = 0;
    for (unsigned i = 0; i < WATCHED; i++) {
        logfunnel_item *witness = &watched[count];
        witness->id = draw_recent_witness(round, generator);
        count +=
            logfunnel_get(round->trial->queue, witness->id, &witness->priority) == LOGFUNNEL_OK;
    }
    return count;
}

static bool stayed(logfunnel *queue, logfunnel_item witness)
{
    uint64_t priority = 0;
    return logfunnel_get(queue, witness.id, &priority) == LOGFUNNEL_OK &&
           priority == witness.priority;
}

static void pop_before_witnesses(struct round *round, struct generator *generator)
{
    const struct trial *trial = round->trial;
    uint64_t slack = generator_below(generator, SLACKS);
    struct take take = trial_draw_take(generator, slack);
    take.way = generator_below(generator, 2) ? TAKE_RELAXED : TAKE_RELAXED_MANY;

    logfunnel_item watched[WATCHED];
    size_t count = watch(round, generator, watched);
    struct haul haul = {trial, RANKS};
    size_t taken = trial_take(trial, take, note_rank, &haul);
    for (size_t i = 0; i < count; i++) {
        if (stayed(trial->queue, watched[i])) {
            harness_check(taken != 0);
            harness_check(trial_orient(trial, watched[i].priority) <= haul.worst_rank + slack);
            count_add(&round->verdicts, 1);
        }
    }
}

static void make_calls(struct harness_thread *thread)
{
    struct round *round = thread->context;
    struct generator *generator = &thread->generator;
    logfunnel *queue = round->trial->queue;
    unsigned phase_steps = trial_share(round->trial, PHASE_STEPS);
    for (unsigned step = 0; step < PHASES * phase_steps; step++) {
        churn(round, generator, step / phase_steps % 2 ? DENSE_WRITES : 1);
        uint64_t witness = CHURN_IDS + count_add(&round->witnesses, 1);
        harness_check(logfunnel_insert(queue, witness, draw_priority(round->trial, generator)) ==
                      LOGFUNNEL_OK);
        pop_before_witnesses(round, generator);
        logfunnel_remove(queue, witness, NULL);
    }
}

static void run_trial(const struct trial *trial)
{
    struct round round = {.trial = trial};
    harness_run(make_calls, &round, trial->seeds);
    harness_check(round.verdicts != 0);
}

int main(int argc, char **argv)
{
    trial_run_adjusted(harness_start(argc, argv), trial_vary_machine, run_trial);
    return 0;
}
