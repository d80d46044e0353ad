/* Seeded random sequences of all calls against the model, in both orders and at every depth. */
#include "twin.h"

enum { PHASES = 4, PHASE_STEPS = 1000, STEPS_PER_CHECK = 50, STEPS_PER_CHORE = 200 };

struct scenario {
    uint64_t ids;        /* how many distinct ones are drawn */
    uint64_t priorities; /* likewise */
    size_t expected_size;
    size_t max_size;
    unsigned threads;
    unsigned locality_bits;
};

struct run {
    struct twin twin;
    struct generator generator;
    struct scenario scenario;
};

static uint64_t draw_priority(struct run *run)
{
    return generator_extreme(&run->generator, run->scenario.priorities);
}

static logfunnel_item draw_item(struct run *run)
{
    uint64_t id = generator_extreme(&run->generator, run->scenario.ids);
    return (logfunnel_item){id, draw_priority(run)};
}

static size_t draw_room(struct run *run)
{
    return 1 + generator_below(&run->generator, TWIN_ROOM);
}

static void step_single(struct run *run)
{
    logfunnel_item item = draw_item(run);
    enum call_kind kind = (enum call_kind)generator_below(&run->generator, CALL_KINDS);
    twin_call(&run->twin, (struct call){kind, item.id, item.priority, draw_priority(run)});
}

static void step_apply(struct run *run, logfunnel_op op)
{
    logfunnel_item items[TWIN_ROOM] = {{0, 0}};
    size_t count = draw_room(run);
    for (size_t i = 0; i < count; i++) {
        items[i] = draw_item(run);
    }
    twin_apply(&run->twin, op, items, count);
}

static void step_grow(struct run *run)
{
    step_apply(run, (logfunnel_op)generator_below(&run->generator, LOGFUNNEL_OP_REMOVE));
}

static void step_shrink(struct run *run)
{
    uint64_t limit_or_slack = draw_priority(run);
    switch (generator_below(&run->generator, 4)) {
    case 0:
        twin_pop_due(&run->twin, limit_or_slack, draw_room(run));
        break;
    case 1:
        twin_pop_relaxed(&run->twin, limit_or_slack);
        break;
    case 2:
        twin_pop_relaxed_many(&run->twin, limit_or_slack, draw_room(run));
        break;
    default:
        step_apply(run, LOGFUNNEL_OP_REMOVE);
    }
}

/* A clear is the rarest, so that the queue has time to grow. */
static void step_housekeeping(struct run *run)
{
    uint64_t choice = generator_below(&run->generator, 8);
    if (choice == 0) {
        twin_clear(&run->twin);
    } else if (choice < 4) {
        twin_trim(&run->twin);
    } else {
        twin_for_each(&run->twin);
    }
}

static void run_phase(struct run *run, void (*step_batch)(struct run *))
{
    for (unsigned step = 0; step < PHASE_STEPS; step++) {
        if (generator_below(&run->generator, 10) == 0) {
            step_batch(run);
        } else {
            step_single(run);
        }
        if (generator_below(&run->generator, STEPS_PER_CHORE) == 0) {
            step_housekeeping(run);
        }
        if (step % STEPS_PER_CHECK == 0) {
            twin_check(&run->twin);
        }
    }
}

static void run_scenario(struct scenario scenario)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        logfunnel_config config = twin_shape(shape);
        config.expected_size = scenario.expected_size;
        config.max_size = scenario.max_size;
        config.threads = scenario.threads;
        config.locality_bits = scenario.locality_bits;
        struct run run = {.generator = {config.seed}, .scenario = scenario};
        twin_open(&run.twin, config);
        for (unsigned phase = 0; phase < PHASES; phase++) {
            run_phase(&run, phase % 2 ? step_shrink : step_grow);
        }
        twin_close(&run.twin);
    }
}

Test(sequence, only_extreme_values)
{
    run_scenario((struct scenario){.ids = 2, .priorities = 2, .threads = 2});
}

Test(sequence, heavy_ties)
{
    run_scenario((struct scenario){.ids = 600, .priorities = 4, .expected_size = 1, .threads = 1});
}

Test(sequence, distinct_priorities_in_an_oversized_funnel)
{
    run_scenario((struct scenario){
        .ids = 600, .priorities = UINT64_MAX, .expected_size = 1000000, .threads = 8});
}

Test(sequence, all_on_one_stripe)
{
    run_scenario(
        (struct scenario){.ids = 600, .priorities = 200, .threads = 1, .locality_bits = 64});
}

Test(sequence, often_full)
{
    run_scenario((struct scenario){
        .ids = 400, .priorities = 50, .max_size = 150, .threads = 2, .locality_bits = 4});
}
