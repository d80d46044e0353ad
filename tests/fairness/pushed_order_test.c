/* The ids that one thread gets rise. So ties leave oldest first, and a run can be repeated. */
#include "process/host.h"
#include "support/generator.h"

enum { QUEUED = 1000, STEPS = 4000, PUSHERS = 6, PRIORITIES = 3 };

#define LEAST_PUSHED_ID (UINT64_C(1) << 56)

/* Each takes another route through push. */
static const logfunnel_config SHAPES[] = {
    {.threads = 1, .seed = 1},
    {.threads = 2, .seed = 2, .levels = 1},
    {.threads = 128, .seed = UINT64_MAX},
    {.threads = 8, .seed = 3, .levels = LOGFUNNEL_MAX_LEVELS},
    {.threads = 8, .seed = 4, .locality_bits = 14},
    {.threads = 2,
     .seed = 5,
     .max_size = (size_t)2 * STEPS * PUSHERS,
     .flags = LOGFUNNEL_WITH_EVICTION},
};

enum { SHAPE_COUNT = sizeof SHAPES / sizeof *SHAPES };

static logfunnel *create(size_t shape, unsigned flags)
{
    logfunnel_config config = SHAPES[shape];
    config.struct_size = sizeof config;
    config.flags |= flags;
    logfunnel *queue = NULL;
    assert_ok(logfunnel_create(&config, &queue));
    return queue;
}

static void *push_and_pop(void *queue)
{
    uint64_t last = LEAST_PUSHED_ID - 1;
    for (unsigned step = 0; step < QUEUED; step++) {
        uint64_t id = 0;
        logfunnel_item item;
        assert_ok(logfunnel_push(queue, step % PRIORITIES, &id));
        cr_assert_gt(id, last);
        last = id;
        if (step % 2 == 1) {
            assert_ok(logfunnel_pop(queue, &item));
        }
    }
    return NULL;
}

Test(pushed_ids, rise_in_each_thread)
{
    for (size_t shape = 0; shape < SHAPE_COUNT; shape++) {
        logfunnel *queue = create(shape, 0);
        pthread_t threads[PUSHERS];
        for (unsigned i = 0; i < PUSHERS; i++) {
            threads[i] = thread_start(push_and_pop, queue);
        }
        for (unsigned i = 0; i < PUSHERS; i++) {
            thread_join(threads[i]);
        }
        logfunnel_destroy(queue);
    }
}

Test(pushed_ids, rise_in_a_thread_that_follows_another)
{
    for (size_t shape = 0; shape < SHAPE_COUNT; shape++) {
        logfunnel *queue = create(shape, 0);
        thread_join(thread_start(push_and_pop, queue));
        thread_join(thread_start(push_and_pop, queue));
        logfunnel_destroy(queue);
    }
}

Test(pushed_ids, of_one_priority_leave_oldest_first)
{
    static uint64_t ids[STEPS];
    for (size_t shape = 0; shape < SHAPE_COUNT; shape++) {
        logfunnel *queue = create(shape, 0);
        for (unsigned step = 0; step < STEPS; step++) {
            assert_ok(logfunnel_push(queue, 0, &ids[step]));
            if (step >= QUEUED) {
                logfunnel_item item;
                assert_ok(logfunnel_pop(queue, &item));
                cr_assert_eq(item.id, ids[step - QUEUED], "shape %zu, step %u", shape, step);
            }
        }
        logfunnel_destroy(queue);
    }
}

/* Adds in every way that pushes, and also by an id of its own. The value is the step. */
static void add(logfunnel *queue, struct generator *generator, uint64_t step)
{
    logfunnel_entry entry = {step, generator_below(generator, PRIORITIES), 0, step};
    switch (generator_below(generator, 4)) {
    case 0:
        assert_ok(logfunnel_push_value(queue, entry.priority, step, NULL));
        break;
    case 1:
        assert_ok(logfunnel_store(queue, LOGFUNNEL_OP_PUSH, &entry, 0));
        break;
    case 2:
        assert_ok(logfunnel_apply_entries(queue, LOGFUNNEL_OP_PUSH, &entry, 1, NULL));
        break;
    default:
        assert_ok(logfunnel_store(queue, LOGFUNNEL_OP_INSERT, &entry, 0));
    }
}

static void simulate(size_t shape, uint64_t popped[STEPS])
{
    logfunnel *queue = create(shape, LOGFUNNEL_WITH_VALUES);
    struct generator generator = {1};
    for (uint64_t step = 0; step < STEPS + QUEUED; step++) {
        if (step < STEPS) {
            add(queue, &generator, step);
        }
        if (step >= QUEUED) {
            logfunnel_entry entry;
            assert_ok(logfunnel_pop_entry(queue, 0, &entry));
            popped[step - QUEUED] = entry.value;
        }
    }
    logfunnel_destroy(queue);
}

Test(pushed_ids, give_one_order_for_any_seed_and_threads)
{
    static uint64_t first[STEPS];
    static uint64_t again[STEPS];
    simulate(0, first);
    for (size_t shape = 1; shape < SHAPE_COUNT; shape++) {
        simulate(shape, again);
        cr_assert_eq(memcmp(first, again, sizeof first), 0, "shape %zu", shape);
    }
}
