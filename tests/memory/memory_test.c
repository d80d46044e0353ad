/* Running out of memory changes nothing and leaks nothing. */
#include "twin.h"

#include <limits.h>

Test(memory, create_survives_each_failed_allocation)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct counting_allocator memory;
        counting_allocator_init(&memory);
        logfunnel_config config = twin_shape(shape);
        config.allocator = &memory.interface;
        config.threads = shape % 3 + 1;
        config.max_size = shape % 2 ? MODEL_CAPACITY : 0;
        logfunnel *queue = NULL;
        size_t granted = 0;
        for (; !queue; granted++) {
            cr_assert_eq(memory.bytes, 0);
            counting_allocator_fail_after(&memory, granted);
            logfunnel_status status = logfunnel_create(&config, &queue);
            assert_status(status, queue ? LOGFUNNEL_OK : LOGFUNNEL_NO_MEMORY);
        }
        cr_assert_gt(granted, 1);
        logfunnel_destroy(queue);
        cr_assert_eq(memory.bytes, 0);
    }
}

/* Grants one more allocation at each try until the add succeeds. Returns how many tries failed. */
static size_t add_with_scarce_memory(struct twin *twin, struct call call)
{
    for (size_t granted = 0;; granted++) {
        counting_allocator_fail_after(&twin->memory, granted);
        logfunnel_status status = call_run(twin->queue, call).status;
        if (status != LOGFUNNEL_NO_MEMORY) {
            assert_status(status, model_run(&twin->model, call).status);
            return granted;
        }
        twin_check(twin);
    }
}

Test(memory, adds_fail_cleanly_and_removals_need_none)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct twin twin;
        twin_open(&twin, twin_shape(shape));
        size_t failures = 0;
        for (uint64_t id = 0; id < MODEL_CAPACITY; id++) {
            enum call_kind kind = (enum call_kind)(id % (CALL_OFFER + 1));
            failures += add_with_scarce_memory(&twin, (struct call){kind, id, id % 7, 0});
        }
        cr_assert_gt(failures, 0);
        counting_allocator_fail_after(&twin.memory, 0);
        for (uint64_t id = 0; id < MODEL_CAPACITY; id += 2) {
            twin_call(&twin, (struct call){.kind = CALL_REMOVE, .id = id});
        }
        twin_close(&twin);
    }
}

Test(memory, apply_reports_the_failure_and_goes_on)
{
    enum { COUNT = 5000 };
    static logfunnel_item items[COUNT];
    static logfunnel_status results[COUNT];
    for (uint64_t id = 0; id < COUNT; id++) {
        items[id] = (logfunnel_item){id, id};
    }
    struct twin twin;
    twin_open(&twin, twin_shape(0));
    counting_allocator_fail_after(&twin.memory, 0);
    assert_status(logfunnel_apply(twin.queue, LOGFUNNEL_OP_PUT, items, COUNT, results),
                  LOGFUNNEL_NO_MEMORY);
    for (uint64_t id = 0; id < COUNT; id++) {
        bool present = logfunnel_get(twin.queue, id, NULL) == LOGFUNNEL_OK;
        assert_status(results[id], present ? LOGFUNNEL_OK : LOGFUNNEL_NO_MEMORY);
    }
    counting_allocator_recover(&twin.memory);
    assert_status(logfunnel_apply(twin.queue, LOGFUNNEL_OP_PUT, items, COUNT, NULL), LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_size(twin.queue), COUNT);
    logfunnel_destroy(twin.queue);
    cr_assert_eq(twin.memory.bytes, 0, "destroy must free a queue that still holds items");
}

Test(memory, absurd_hints_cost_little)
{
    /* The deepest funnel starts each of its 256 stripes with one whole group of base heaps. */
    enum { LIMIT = 16 << 20 };
    for (unsigned levels = 0; levels <= LOGFUNNEL_MAX_LEVELS; levels++) {
        logfunnel_config config = twin_shape(2 * levels);
        config.expected_size = SIZE_MAX;
        for (unsigned crowded = 0; crowded < 2; crowded++) {
            config.threads = crowded ? UINT_MAX : 1;
            struct twin twin;
            twin_open(&twin, config);
            twin_fill(&twin, MODEL_CAPACITY);
            size_t bytes = twin_check(&twin).bytes;
            cr_assert_lt(bytes, LIMIT, "%zu bytes at depth %u", bytes, levels);
            twin_close(&twin);
        }
    }
}
