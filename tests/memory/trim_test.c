/* logfunnel_trim gives memory back and keeps every item, with or without memory to do it with. */
#include "twin.h"

/* Returns how many allocations the trim asked for. */
static size_t trim_after_a_burst(unsigned shape, uint64_t survivors, size_t granted)
{
    struct twin twin;
    twin_open(&twin, twin_shape(shape));
    twin_fill(&twin, MODEL_CAPACITY);
    for (uint64_t id = survivors; id < MODEL_CAPACITY; id++) {
        twin_call(&twin, (struct call){.kind = CALL_REMOVE, .id = id});
    }
    size_t peak = twin.memory.bytes;
    size_t before = twin.memory.requests;
    counting_allocator_fail_after(&twin.memory, granted);
    size_t left = twin_trim(&twin);
    size_t requests = twin.memory.requests - before;
    /* The deepest funnel's first group of base heaps can hold the whole burst. */
    cr_assert(left < peak || twin.config.levels == LOGFUNNEL_MAX_LEVELS, "shape %u", shape);
    twin_for_each(&twin);

    counting_allocator_recover(&twin.memory);
    for (uint64_t id = survivors; id < MODEL_CAPACITY; id++) {
        assert_status(twin_call(&twin, (struct call){CALL_INSERT, id, id % 7, 0}), LOGFUNNEL_OK);
    }
    twin_trim(&twin);
    twin_close(&twin);
    return requests;
}

static void fail_each_allocation(uint64_t survivors)
{
    size_t failures = 0;
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        for (size_t granted = 0; trim_after_a_burst(shape, survivors, granted) > granted;) {
            granted++;
            failures++;
        }
    }
    cr_assert_gt(failures, 0);
}

Test(trim, each_allocation_fails_with_a_few_items_left)
{
    fail_each_allocation(TWIN_ROOM / 2);
}

Test(trim, each_allocation_fails_with_no_item_left)
{
    fail_each_allocation(0);
}

Test(trim, leaves_a_new_queue_usable)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        logfunnel_config config = twin_shape(shape);
        config.expected_size = 1000000;
        struct twin twin;
        twin_open(&twin, config);
        twin_trim(&twin);
        twin_fill(&twin, MODEL_CAPACITY);
        twin_close(&twin);
    }
}
