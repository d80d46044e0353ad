/*
 * Threads make every kind of call on shared ids, and each id must come out as often as it went in.
 *
 * put and offer do not tell whether they added an item, so they have ids of their own, for which
 * only "never more out than in" can be checked. The low bits of every priority repeat the id, which
 * exposes an item torn between two writes. clear does not tell what it removed, so it runs in
 * some trials only, where every id has that weaker check. Pushed items are counted together.
 */
#include "support/call.h"
#include "trial.h"

enum {
    COUNTED_IDS = 1536, /* ids below this are added by insert alone */
    IDS = 2048,
    RANKS = 16,
    PHASES = 4, /* of growing and shrinking by turns */
    PHASE_STEPS = 600,
    STEPS_PER_BATCH = 4,
    CLEARING_ODDS = 3
};

struct round {
    const struct trial *trial;
    bool clears;
    atomic_long balance[IDS]; /* successful adds less removals */
    atomic_long pushed;       /* likewise */
};

static uint64_t draw_priority(struct generator *generator, uint64_t id)
{
    return generator_below(generator, RANKS) * IDS + id;
}

static logfunnel_item draw_item(struct generator *generator, enum call_kind kind)
{
    uint64_t id = generator_below(generator, kind == CALL_INSERT ? COUNTED_IDS : IDS);
    if (kind == CALL_PUT || kind == CALL_OFFER) {
        id = COUNTED_IDS + id % (IDS - COUNTED_IDS);
    }
    return (logfunnel_item){id, draw_priority(generator, id)};
}

/* The counts are relaxed, so that they lend the library no ordering that would hide a race. */
static void record(struct round *round, enum call_kind kind, struct outcome outcome)
{
    harness_check(outcome.status <= LOGFUNNEL_UNCHANGED);
    bool is_pushed = outcome.item.id >= IDS;
    harness_check(outcome.item.priority % IDS == (is_pushed ? 0 : outcome.item.id));
    if (outcome.status != LOGFUNNEL_OK) {
        return;
    }
    atomic_long *balance = is_pushed ? &round->pushed : &round->balance[outcome.item.id];
    if (kind == CALL_INSERT || kind == CALL_PUT || kind == CALL_OFFER) {
        atomic_fetch_add_explicit(balance, 1, memory_order_relaxed);
    } else if (kind == CALL_REMOVE || kind == CALL_POP) {
        atomic_fetch_sub_explicit(balance, 1, memory_order_relaxed);
    }
}

static void record_pop(void *round, logfunnel_item item)
{
    record(round, CALL_POP, (struct outcome){LOGFUNNEL_OK, item});
}

static bool record_popped(void *round, const logfunnel_item *items, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        record_pop(round, items[i]);
    }
    return true;
}

static void step_single(struct round *round, struct generator *generator)
{
    enum call_kind kind = (enum call_kind)generator_below(generator, CALL_KINDS);
    logfunnel_item item = draw_item(generator, kind);
    struct call call = {kind, item.id, item.priority, draw_priority(generator, item.id)};
    record(round, kind, call_run(round->trial->queue, call));
}

static void step_push(struct round *round, struct generator *generator)
{
    logfunnel *queue = round->trial->queue;
    logfunnel_item item = {.priority = draw_priority(generator, 0)};
    harness_check(logfunnel_push(queue, item.priority, &item.id) == LOGFUNNEL_OK);
    record(round, CALL_INSERT, (struct outcome){LOGFUNNEL_OK, item});
    enum call_kind kind = generator_below(generator, 2) ? CALL_REMOVE : CALL_UPDATE;
    struct call call = {kind, item.id, draw_priority(generator, 0), 0};
    record(round, kind, call_run(queue, call));
}

static void step_apply(struct round *round, struct generator *generator)
{
    logfunnel_op op = (logfunnel_op)generator_below(generator, LOGFUNNEL_OP_REMOVE + 1);
    enum call_kind kind = call_from_op(op, (logfunnel_item){0, 0}).kind;
    logfunnel_item items[TRIAL_ROOM];
    logfunnel_status results[TRIAL_ROOM];
    for (size_t i = 0; i < TRIAL_ROOM; i++) {
        items[i] = draw_item(generator, kind);
    }
    harness_check(logfunnel_apply(round->trial->queue, op, items, TRIAL_ROOM, results) ==
                  LOGFUNNEL_OK);
    for (size_t i = 0; i < TRIAL_ROOM; i++) {
        record(round, kind, (struct outcome){results[i], items[i]});
    }
}

static void step_take(struct round *round, struct generator *generator)
{
    struct take take = trial_draw_take(generator, draw_priority(generator, 0));
    trial_take(round->trial, take, record_pop, round);
}

static bool check_visit(void *round, logfunnel_item item)
{
    record(round, CALL_GET, (struct outcome){LOGFUNNEL_OK, item});
    return true;
}

static void step_housekeeping(struct round *round, struct generator *generator)
{
    logfunnel *queue = round->trial->queue;
    if (generator_below(generator, 2)) {
        harness_check(logfunnel_for_each(queue, check_visit, round) == LOGFUNNEL_OK);
    } else if (round->clears && generator_below(generator, 2)) {
        harness_check(logfunnel_clear(queue) == LOGFUNNEL_OK);
    } else {
        trial_trim(round->trial);
        harness_check(logfunnel_reserve(queue, generator_below(generator, IDS)) == LOGFUNNEL_OK);
    }
}

static void make_calls(struct harness_thread *thread)
{
    struct round *round = thread->context;
    for (unsigned step = 0; step < PHASES * PHASE_STEPS; step++) {
        bool growing = step / PHASE_STEPS % 2 == 1;
        if (step % STEPS_PER_BATCH != 0) {
            step_single(round, &thread->generator);
        } else if (growing) {
            step_apply(round, &thread->generator);
            step_push(round, &thread->generator);
        } else {
            step_take(round, &thread->generator);
        }
        if (generator_below(&thread->generator, PHASE_STEPS) == 0) {
            step_housekeeping(round, &thread->generator);
        }
        if (step % PHASE_STEPS == 0) {
            /* Beside other calls these are estimates; they are here for the race detector. */
            logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
            harness_check(logfunnel_get_stats(round->trial->queue, &stats) == LOGFUNNEL_OK);
            logfunnel_size(round->trial->queue);
        }
    }
}

static void drain(struct harness_thread *thread)
{
    struct round *round = thread->context;
    harness_check(logfunnel_work(round->trial->queue, IDS, record_popped, round) == LOGFUNNEL_OK);
}

static size_t check_at_rest(struct round *round)
{
    harness_check(logfunnel_validate(round->trial->queue) == LOGFUNNEL_OK);
    size_t size = 0;
    for (uint64_t id = 0; id < IDS; id++) {
        bool present = logfunnel_get(round->trial->queue, id, NULL) == LOGFUNNEL_OK;
        long balance = atomic_load(&round->balance[id]);
        harness_check(id < COUNTED_IDS && !round->clears ? balance == present : balance >= present);
        size += present;
    }
    long pushed = (long)(logfunnel_size(round->trial->queue) - size);
    harness_check(round->clears ? pushed >= 0 && pushed <= round->pushed : pushed == round->pushed);
    return size + (size_t)pushed;
}

static void run_trial(const struct trial *trial)
{
    struct round round = {.trial = trial,
                          .clears = generator_below(trial->seeds, CLEARING_ODDS) == 0};
    harness_run(make_calls, &round, trial->seeds);
    check_at_rest(&round);
    harness_run(drain, &round, trial->seeds);
    harness_check(check_at_rest(&round) == 0);
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
