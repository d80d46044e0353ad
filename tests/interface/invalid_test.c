/* Every NULL or out-of-range argument gives INVALID, and changes nothing. */
#include "twin.h"

static bool never_called(void *context, const logfunnel_item *items, size_t count)
{
    cr_assert_fail("called with context %p and %zu items at %p", context, count,
                   (const void *)items);
    return false;
}

Test(invalid, null_queue)
{
    logfunnel_item item = {0, 0};
    logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
    size_t count = 0;
    for (enum call_kind kind = CALL_INSERT; kind < CALL_KINDS; kind++) {
        assert_status(call_run(NULL, (struct call){.kind = kind}).status, LOGFUNNEL_INVALID);
    }
    assert_status(logfunnel_create(NULL, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_apply(NULL, LOGFUNNEL_OP_PUT, &item, 1, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_due(NULL, 0, &item, 1, &count), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_relaxed(NULL, 0, &item), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_relaxed_many(NULL, 0, &item, 1, &count), LOGFUNNEL_INVALID);
    assert_status(logfunnel_work(NULL, 0, never_called, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_get_stats(NULL, &stats), LOGFUNNEL_INVALID);
    assert_status(logfunnel_validate(NULL), LOGFUNNEL_INVALID);
    cr_assert_eq(logfunnel_size(NULL), 0);
    logfunnel_destroy(NULL);
}

Test(invalid, other_arguments)
{
    struct twin twin;
    twin_open(&twin, twin_shape(0));
    twin_fill(&twin, 3);
    logfunnel *queue = twin.queue;
    logfunnel_item item = {0, 0};
    size_t count = 0;
    const logfunnel_op unknown = (logfunnel_op)(LOGFUNNEL_OP_REMOVE + 1);
    assert_status(logfunnel_compare_update(queue, 0, NULL, 1), LOGFUNNEL_INVALID);
    assert_status(logfunnel_peek(queue, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop(queue, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_apply(queue, LOGFUNNEL_OP_PUT, NULL, 1, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_apply(queue, unknown, &item, 1, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_due(queue, 0, NULL, 1, &count), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_due(queue, 0, &item, 0, &count), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_due(queue, 0, &item, 1, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_relaxed(queue, 0, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_relaxed_many(queue, 0, NULL, 1, &count), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_relaxed_many(queue, 0, &item, 0, &count), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_relaxed_many(queue, 0, &item, 1, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_work(queue, 0, NULL, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_get_stats(queue, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_get_stats(queue, &(logfunnel_stats){0}), LOGFUNNEL_INVALID);
    twin_close(&twin);
}

static bool never_visited(void *context, logfunnel_item item)
{
    return never_called(context, &item, 1);
}

Test(invalid, waiting_and_housekeeping)
{
    struct twin twin;
    twin_open(&twin, twin_shape(TWIN_MIN_FIRST));
    twin_fill(&twin, 3);
    logfunnel_item item = {0, 0};
    int fd = -1;
    assert_status(logfunnel_pop_wait(NULL, 0, &item), LOGFUNNEL_INVALID);
    assert_status(logfunnel_pop_wait(twin.queue, 0, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_wait_due(NULL, 0, &item), LOGFUNNEL_INVALID);
    assert_status(logfunnel_wait_due(twin.queue, 0, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_timer_fd(NULL, &fd), LOGFUNNEL_INVALID);
    assert_status(logfunnel_timer_fd(twin.queue, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_close(NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_for_each(NULL, never_visited, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_for_each(twin.queue, NULL, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_clear(NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_trim(NULL), LOGFUNNEL_INVALID);
    twin_close(&twin);
}

Test(invalid, deadlines_in_a_max_first_queue)
{
    struct twin twin;
    twin_open(&twin, twin_shape(TWIN_MAX_FIRST));
    twin_fill(&twin, 3);
    logfunnel_item item = {0, 0};
    int fd = -1;
    assert_status(logfunnel_wait_due(twin.queue, 0, &item), LOGFUNNEL_INVALID);
    assert_status(logfunnel_timer_fd(twin.queue, &fd), LOGFUNNEL_INVALID);
    cr_assert_eq(fd, -1);
    twin_close(&twin);
}

static logfunnel_status try_config(logfunnel_config config)
{
    logfunnel *queue = (logfunnel *)&config; /* anything but NULL */
    logfunnel_status status = logfunnel_create(&config, &queue);
    cr_expect_null(queue);
    return status;
}

Test(invalid, config_out_of_range)
{
    struct counting_allocator memory;
    counting_allocator_init(&memory);
    const logfunnel_allocator no_allocate = {.release = memory.interface.release};
    const logfunnel_allocator no_release = {.allocate = memory.interface.allocate};
    const size_t size = sizeof(logfunnel_config);
    assert_status(try_config((logfunnel_config){.struct_size = 0}), LOGFUNNEL_INVALID);
    assert_status(try_config((logfunnel_config){
                      .struct_size = size, .order = (logfunnel_order)(LOGFUNNEL_MIN_FIRST + 1)}),
                  LOGFUNNEL_INVALID);
    assert_status(
        try_config((logfunnel_config){.struct_size = size, .levels = LOGFUNNEL_MAX_LEVELS + 1}),
        LOGFUNNEL_INVALID);
    assert_status(try_config((logfunnel_config){.struct_size = size, .locality_bits = 65}),
                  LOGFUNNEL_INVALID);
    assert_status(try_config((logfunnel_config){.struct_size = size, .allocator = &no_allocate}),
                  LOGFUNNEL_INVALID);
    assert_status(try_config((logfunnel_config){.struct_size = size, .allocator = &no_release}),
                  LOGFUNNEL_INVALID);
}
