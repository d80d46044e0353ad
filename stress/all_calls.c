/*
 * Threads make every kind of call on shared ids, and each id must come out as often as it went in.
 *
 * put and offer do not tell whether they added an item, so they have ids of their own, for which
 * only "never more out than in" can be checked. The low bits of every priority repeat the id, which
 * exposes an item torn between two writes.
 */
#include "harness.h"
#include "support/call.h"
#include "support/counting_allocator.h"

enum {
    COUNTED_IDS = 1536, /* ids below this are added by insert alone */
    IDS = 2048,
    RANKS = 16,
    ROOM = 24,
    PHASES = 4, /* of growing and shrinking by turns */
    PHASE_STEPS = 600,
    STEPS_PER_BATCH = 4,
    SHAPES = 2 * LOGFUNNEL_MAX_LEVELS
};

struct round {
    logfunnel *queue;
    atomic_long balance[IDS]; /* successful adds less removals */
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
    harness_check(outcome.item.priority % IDS == outcome.item.id);
    if (outcome.status != LOGFUNNEL_OK) {
        return;
    }
    atomic_long *balance = &round->balance[outcome.item.id];
    if (kind == CALL_INSERT || kind == CALL_PUT || kind == CALL_OFFER) {
        atomic_fetch_add_explicit(balance, 1, memory_order_relaxed);
    } else if (kind == CALL_REMOVE || kind == CALL_POP) {
        atomic_fetch_sub_explicit(balance, 1, memory_order_relaxed);
    }
}

static bool record_popped(void *round, const logfunnel_item *items, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        record(round, CALL_POP, (struct outcome){LOGFUNNEL_OK, items[i]});
    }
    return true;
}

static bool record_popped_and_stop(void *round, const logfunnel_item *items, size_t count)
{
    return !record_popped(round, items, count);
}

static void step_single(struct round *round, struct generator *generator)
{
    enum call_kind kind = (enum call_kind)generator_below(generator, CALL_KINDS);
    logfunnel_item item = draw_item(generator, kind);
    struct call call = {kind, item.id, item.priority, draw_priority(generator, item.id)};
    record(round, kind, call_run(round->queue, call));
}

static void step_apply(struct round *round, struct generator *generator)
{
    logfunnel_op op = (logfunnel_op)generator_below(generator, LOGFUNNEL_OP_REMOVE + 1);
    enum call_kind kind = call_from_op(op, (logfunnel_item){0, 0}).kind;
    logfunnel_item items[ROOM];
    logfunnel_status results[ROOM];
    for (size_t i = 0; i < ROOM; i++) {
        items[i] = draw_item(generator, kind);
    }
    harness_check(logfunnel_apply(round->queue, op, items, ROOM, results) == LOGFUNNEL_OK);
    for (size_t i = 0; i < ROOM; i++) {
        record(round, kind, (struct outcome){results[i], items[i]});
    }
}

static void step_take(struct round *round, struct generator *generator)
{
    uint64_t limit_or_slack = draw_priority(generator, 0);
    logfunnel_item items[ROOM];
    size_t count = 0;
    logfunnel_status status;
    switch (generator_below(generator, 4)) {
    case 0:
        status = logfunnel_pop_due(round->queue, limit_or_slack, items, ROOM, &count);
        break;
    case 1:
        status = logfunnel_pop_relaxed(round->queue, limit_or_slack, items);
        count = status == LOGFUNNEL_OK;
        break;
    case 2:
        status = logfunnel_pop_relaxed_many(round->queue, limit_or_slack, items, ROOM, &count);
        break;
    default:
        status = logfunnel_work(round->queue, limit_or_slack, record_popped_and_stop, round);
    }
    harness_check(status == LOGFUNNEL_OK || (status == LOGFUNNEL_EMPTY && count == 0));
    record_popped(round, items, count);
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
        } else {
            step_take(round, &thread->generator);
        }
        if (step % PHASE_STEPS == 0) {
            /* Beside other calls these are estimates; they are here for the race detector. */
            logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
            harness_check(logfunnel_get_stats(round->queue, &stats) == LOGFUNNEL_OK);
            logfunnel_size(round->queue);
        }
    }
}

static void drain(struct harness_thread *thread)
{
    struct round *round = thread->context;
    harness_check(logfunnel_work(round->queue, IDS, record_popped, round) == LOGFUNNEL_OK);
}

static size_t check_at_rest(struct round *round)
{
    harness_check(logfunnel_validate(round->queue) == LOGFUNNEL_OK);
    size_t size = 0;
    for (uint64_t id = 0; id < IDS; id++) {
        bool present = logfunnel_get(round->queue, id, NULL) == LOGFUNNEL_OK;
        long balance = atomic_load(&round->balance[id]);
        harness_check(id < COUNTED_IDS ? balance == present : balance >= present);
        size += present;
    }
    harness_check(logfunnel_size(round->queue) == size);
    return size;
}

static void run_round(unsigned shape, struct generator *seeds)
{
    struct counting_allocator memory;
    counting_allocator_init(&memory);
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = shape % 2 ? LOGFUNNEL_MIN_FIRST : LOGFUNNEL_MAX_FIRST;
    config.levels = 1 + shape / 2;
    config.threads = 1 + (unsigned)generator_below(seeds, 2);
    config.seed = generator_next(seeds);
    config.allocator = &memory.interface;

    struct round round = {.queue = NULL};
    harness_check(logfunnel_create(&config, &round.queue) == LOGFUNNEL_OK);
    harness_run(make_calls, &round, seeds);
    check_at_rest(&round);
    harness_run(drain, &round, seeds);
    harness_check(check_at_rest(&round) == 0);
    logfunnel_destroy(round.queue);
    harness_check(memory.bytes == 0);
}

int main(int argc, char **argv)
{
    struct harness_options options = harness_start(argc, argv);
    struct generator seeds = {options.seed};
    double deadline = harness_now() + options.seconds;
    /* Every shape runs at least once, however slow the machine. */
    for (unsigned round = 0; round < SHAPES || harness_now() < deadline; round++) {
        run_round(round % SHAPES, &seeds);
    }
    return 0;
}
