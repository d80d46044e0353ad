/* Each allocation of a queue's life fails in turn, in a run of its own. */
#include "twin.h"

enum { ITEMS = 4 * TWIN_ROOM };

struct scenario {
    logfunnel_config config;
    logfunnel_op op;
    bool batched;
};

static logfunnel_item nth_item(size_t n)
{
    return (logfunnel_item){n, n % 7};
}

/* The model gets the items that were not refused. */
static void add_batch(struct twin *twin, logfunnel_op op, size_t first)
{
    logfunnel_item items[TWIN_ROOM];
    logfunnel_status results[TWIN_ROOM];
    for (size_t i = 0; i < TWIN_ROOM; i++) {
        items[i] = nth_item(first + i);
    }
    logfunnel_status status = logfunnel_apply(twin->queue, op, items, TWIN_ROOM, results);
    logfunnel_status expected = LOGFUNNEL_OK;
    for (size_t i = 0; i < TWIN_ROOM; i++) {
        if (results[i] == LOGFUNNEL_NO_MEMORY) {
            expected = LOGFUNNEL_NO_MEMORY;
        } else {
            assert_status(results[i], model_run(&twin->model, call_from_op(op, items[i])).status);
        }
    }
    assert_status(status, expected);
}

static void add_one(struct twin *twin, logfunnel_op op, size_t n)
{
    struct call call = call_from_op(op, nth_item(n));
    logfunnel_status status = call_run(twin->queue, call).status;
    if (status != LOGFUNNEL_NO_MEMORY) {
        assert_status(status, model_run(&twin->model, call).status);
    }
}

/* Returns whether an add was refused. If one was, the queue must then take all the items. */
static bool run_short_of_memory(struct scenario scenario, size_t granted)
{
    struct twin twin;
    twin_open(&twin, scenario.config);
    counting_allocator_fail_after(&twin.memory, granted);
    size_t tried = 0;
    while (tried < ITEMS && twin.model.size == tried) {
        (scenario.batched ? add_batch : add_one)(&twin, scenario.op, tried);
        tried += scenario.batched ? TWIN_ROOM : 1;
    }
    bool refused = twin.model.size < tried;
    twin_check(&twin);
    counting_allocator_recover(&twin.memory);
    for (size_t n = 0; n < tried; n++) {
        twin_call(&twin, call_from_op(LOGFUNNEL_OP_INSERT, nth_item(n)));
    }
    twin_close(&twin);
    return refused;
}

static void fail_each_allocation(logfunnel_op op, bool batched)
{
    for (unsigned levels = 1; levels <= LOGFUNNEL_MAX_LEVELS; levels++) {
        for (unsigned bounded = 0; bounded < 2; bounded++) {
            struct scenario scenario = {twin_shape(2 * levels + bounded), op, batched};
            scenario.config.max_size = bounded ? ITEMS : 0;
            size_t granted = 0;
            while (run_short_of_memory(scenario, granted)) {
                granted++;
            }
            cr_assert_gt(granted, 0);
        }
    }
}

Test(fault, each_allocation_of_each_adding_call)
{
    for (logfunnel_op op = LOGFUNNEL_OP_INSERT; op <= LOGFUNNEL_OP_OFFER; op++) {
        fail_each_allocation(op, false);
    }
}

Test(fault, each_allocation_of_each_adding_batch)
{
    for (logfunnel_op op = LOGFUNNEL_OP_INSERT; op <= LOGFUNNEL_OP_OFFER; op++) {
        fail_each_allocation(op, true);
    }
}

static bool accept_batch(void *context, const logfunnel_item *items, size_t count)
{
    twin_accept_relaxed(context, UINT64_MAX, items, count);
    return true;
}

Test(fault, changes_removals_and_pops_ask_for_no_memory)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct twin twin;
        logfunnel_config config = twin_shape(shape);
        config.max_size = shape % 3 ? 0 : MODEL_CAPACITY;
        twin_open(&twin, config);
        twin_fill(&twin, MODEL_CAPACITY);
        counting_allocator_fail_after(&twin.memory, 0);
        size_t requests = twin.memory.requests;
        for (uint64_t id = 0; twin.model.size > ITEMS; id += 3) {
            twin_call(&twin, (struct call){CALL_UPDATE, id, id, 0});
            twin_call(&twin, (struct call){.kind = CALL_REMOVE, .id = id + 1});
            twin_apply(&twin, LOGFUNNEL_OP_REMOVE, &(logfunnel_item){id + 2, 0}, 1);
            twin_call(&twin, (struct call){.kind = CALL_POP});
            twin_pop_due(&twin, MODEL_CAPACITY / 2, 2);
            twin_pop_relaxed(&twin, id);
            twin_pop_relaxed_many(&twin, id, 4);
        }
        assert_status(logfunnel_work(twin.queue, UINT64_MAX, accept_batch, &twin), LOGFUNNEL_OK);
        cr_assert_eq(twin.model.size, 0);
        twin_close(&twin);
        cr_assert_eq(twin.memory.requests, requests);
    }
}
