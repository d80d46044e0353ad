/*
 * Every item comes out exactly once, by some pop or by remove.
 *
 * Each id is added once. The queue fills until a swing's ids are used up, and the next swing starts
 * when a thread sees it empty. Swings double with each pass, so longer runs reach larger queues.
 * The calls are made in shifts, each by a new thread, so threads start and exit all the while.
 * Some shifts end with a trim and a reserve. A pushed item stands in for an id, which its priority
 * names.
 */
#include <pthread.h>
#include <stdlib.h>

#include "support/call.h"
#include "trial.h"

enum { SWINGS = 3, FIRST_SWING_IDS = 1024, MAX_DOUBLINGS = 7, RANKS = 256, MAX_SHIFT_STEPS = 256 };
enum { ADDS_PER_STEP = 8, FILLING_STEPS_PER_POP = 8, SHIFTS_PER_TRIM = 4 };

struct round {
    const struct trial *trial;
    size_t swing_ids;
    size_t ids;
    atomic_size_t next_id;
    atomic_size_t swing_end; /* ids below this may be added */
    atomic_size_t *exits;    /* for each id */
};

static void record_exit(void *context, logfunnel_item item)
{
    struct round *round = context;
    uint64_t named = item.priority % round->ids;
    harness_check(item.id == named || item.id >= round->ids);
    harness_check(count_add(&round->exits[named], 1) == 0);
}

/* The priority repeats the id, which exposes an item torn between two writes. */
static logfunnel_item draw_item(const struct round *round, struct generator *generator, uint64_t id)
{
    return (logfunnel_item){id, generator_below(generator, RANKS) * round->ids + id};
}

static bool advance(atomic_size_t *count, size_t from, size_t amount)
{
    return atomic_compare_exchange_strong_explicit(count, &from, from + amount,
                                                   memory_order_relaxed, memory_order_relaxed);
}

static void add_items(struct round *round, struct generator *generator, uint64_t first)
{
    logfunnel *queue = round->trial->queue;
    logfunnel_op op = (logfunnel_op)generator_below(generator, LOGFUNNEL_OP_OFFER + 1);
    logfunnel_item items[ADDS_PER_STEP];
    for (size_t i = 0; i < ADDS_PER_STEP; i++) {
        items[i] = draw_item(round, generator, first + i);
    }
    size_t batched = generator_below(generator, ADDS_PER_STEP + 1);
    harness_check(logfunnel_apply(queue, op, items, batched, NULL) == LOGFUNNEL_OK);
    for (size_t i = batched; i < ADDS_PER_STEP; i++) {
        logfunnel_status status = op == LOGFUNNEL_OP_INSERT
                                      ? trial_add(round->trial, generator, &items[i])
                                      : call_run(queue, call_from_op(op, items[i])).status;
        harness_check(status == LOGFUNNEL_OK);
    }
}

/* Aims at the best item half the time, so that removes and updates race with pops. */
static logfunnel_item draw_target(struct round *round, struct generator *generator,
                                  size_t swing_end)
{
    logfunnel_item best;
    if (generator_below(generator, 2) &&
        logfunnel_peek(round->trial->queue, &best) == LOGFUNNEL_OK) {
        return best;
    }
    return draw_item(round, generator,
                     swing_end - 1 - generator_below(generator, round->swing_ids));
}

static void update_and_remove(struct round *round, struct generator *generator, size_t swing_end)
{
    logfunnel *queue = round->trial->queue;
    logfunnel_item item = draw_target(round, generator, swing_end);
    logfunnel_update(queue, item.id,
                     draw_item(round, generator, item.priority % round->ids).priority);
    item = draw_target(round, generator, swing_end);
    if (logfunnel_remove(queue, item.id, &item.priority) == LOGFUNNEL_OK) {
        record_exit(round, item);
    }
}

static void pop_items(struct round *round, struct generator *generator)
{
    uint64_t limit_or_slack = draw_item(round, generator, 0).priority;
    trial_take(round->trial, trial_draw_take(generator, limit_or_slack), record_exit, round);
}

/* False once the last swing is over. */
static bool step(struct round *round, struct generator *generator)
{
    size_t swing_end = count_read(&round->swing_end);
    if (swing_end > round->ids) {
        return false;
    }
    size_t next_id = count_read(&round->next_id);
    bool filling = next_id < swing_end;
    if (filling && advance(&round->next_id, next_id, ADDS_PER_STEP)) {
        add_items(round, generator, next_id);
    }
    update_and_remove(round, generator, swing_end);
    if (!filling || generator_below(generator, FILLING_STEPS_PER_POP) == 0) {
        pop_items(round, generator);
    }
    logfunnel_item best;
    if (!filling && logfunnel_peek(round->trial->queue, &best) == LOGFUNNEL_EMPTY) {
        advance(&round->swing_end, swing_end, round->swing_ids);
    }
    return true;
}

static void *run_shift(void *argument)
{
    struct harness_thread *thread = argument;
    uint64_t steps = 1 + generator_below(&thread->generator, MAX_SHIFT_STEPS);
    while (steps != 0 && step(thread->context, &thread->generator)) {
        steps--;
    }
    if (generator_below(&thread->generator, SHIFTS_PER_TRIM) == 0) {
        const struct round *round = thread->context;
        trial_trim(round->trial);
        if (generator_below(&thread->generator, 2)) {
            trial_reserve(round->trial, &thread->generator);
        }
    }
    return NULL;
}

static void run_shifts(struct harness_thread *thread)
{
    struct round *round = thread->context;
    while (count_read(&round->swing_end) <= round->ids) {
        pthread_t shift;
        harness_check(pthread_create(&shift, NULL, run_shift, thread) == 0);
        harness_check(pthread_join(shift, NULL) == 0);
    }
}

static void run_trial(const struct trial *trial)
{
    unsigned doublings = trial->pass < MAX_DOUBLINGS ? trial->pass : MAX_DOUBLINGS;
    size_t swing_ids = (size_t)FIRST_SWING_IDS << doublings;
    struct round round = {
        .trial = trial, .swing_ids = swing_ids, .ids = SWINGS * swing_ids, .swing_end = swing_ids};
    round.exits = calloc(round.ids, sizeof *round.exits);
    harness_check(round.exits != NULL);
    harness_run(run_shifts, &round, trial->seeds);

    /* Adds that were under way when the last swing ended. */
    while (trial_take(trial, (struct take){TAKE_POP, 0, 1}, record_exit, &round) != 0) {
    }
    for (size_t id = 0; id < round.ids; id++) {
        harness_check(round.exits[id] == 1);
    }
    harness_check(logfunnel_size(trial->queue) == 0);
    free(round.exits);
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
