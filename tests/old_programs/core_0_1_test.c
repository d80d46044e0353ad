/* A program that knows only an old header makes each call of 0.1 on today's library. */
#include <logfunnel.h>
#include <stdlib.h>

#include "fence.h"
#include "runner.h"

#define assert_ok(call) cr_assert_eq(call, LOGFUNNEL_OK)

static logfunnel *create(logfunnel_config config)
{
    logfunnel *queue = NULL;
    assert_ok(logfunnel_create(fenced_copy(&config, sizeof config), &queue));
    return queue;
}

static void *allocate(void *context, size_t size, size_t alignment)
{
    *(size_t *)context += size;
    return aligned_alloc(alignment, size);
}

static void release(void *context, void *block, size_t size)
{
    *(size_t *)context -= size;
    free(block);
}

Test(old_program, its_config_counts_to_the_last_field_and_no_further)
{
    size_t bytes = 0;
    logfunnel_allocator allocator = {allocate, release, &bytes};
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.max_size = 1;
    config.levels = 3;
    config.allocator = fenced_copy(&allocator, sizeof allocator);
    logfunnel *queue = create(config);
    assert_ok(logfunnel_insert(queue, 1, 1));
    cr_assert_eq(logfunnel_insert(queue, 2, 2), LOGFUNNEL_FULL);
    logfunnel_stats blank = LOGFUNNEL_STATS_INIT;
    logfunnel_stats *stats = fenced_copy(&blank, sizeof blank);
    assert_ok(logfunnel_get_stats(queue, stats));
    cr_assert(stats->size == 1 && stats->levels == 3 && stats->bytes == bytes && bytes != 0);
    logfunnel_destroy(queue);
    cr_assert_eq(bytes, 0);
}

Test(old_program, calls_by_id)
{
    logfunnel *queue = create((logfunnel_config)LOGFUNNEL_CONFIG_INIT);
    uint64_t priority = 0;
    assert_ok(logfunnel_insert(queue, 1, 5));
    cr_assert_eq(logfunnel_insert(queue, 1, 6), LOGFUNNEL_EXISTS);
    cr_assert_eq(logfunnel_offer(queue, 1, 4), LOGFUNNEL_UNCHANGED);
    cr_assert_eq(logfunnel_update(queue, 2, 4), LOGFUNNEL_NOT_FOUND);
    assert_ok(logfunnel_put(queue, 1, 4));
    assert_ok(logfunnel_increase(queue, 1, 9));
    assert_ok(logfunnel_decrease(queue, 1, 8));
    cr_assert_eq(logfunnel_compare_update(queue, 1, &priority, 7), LOGFUNNEL_UNCHANGED);
    assert_ok(logfunnel_compare_update(queue, 1, &priority, 7));
    assert_ok(logfunnel_get(queue, 1, NULL));
    assert_ok(logfunnel_remove(queue, 1, &priority));
    cr_assert_eq(priority, 7);
    logfunnel_destroy(queue);
}

static bool add_id(void *context, logfunnel_item item)
{
    *(uint64_t *)context += item.id;
    return true;
}

static bool add_ids(void *context, const logfunnel_item *items, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        add_id(context, items[i]);
    }
    return true;
}

Test(old_program, batches_and_pops_keep_to_their_arrays)
{
    enum { ITEMS = 7 };
    const logfunnel_item batch[ITEMS] = {{2, 9}, {1, 9}, {3, 8}, {4, 7}, {5, 6}, {6, 5}, {7, 5}};
    logfunnel *queue = create((logfunnel_config)LOGFUNNEL_CONFIG_INIT);
    logfunnel_item *items = fenced_copy(batch, sizeof batch);
    logfunnel_item *last = &items[ITEMS - 1];
    size_t count = 0;
    uint64_t sum = 0;
    assert_ok(logfunnel_apply(queue, LOGFUNNEL_OP_INSERT, items, ITEMS, NULL));
    cr_assert_eq(logfunnel_apply(queue, (logfunnel_op)(LOGFUNNEL_OP_REMOVE + 1), items, 1, NULL),
                 LOGFUNNEL_INVALID);
    assert_ok(logfunnel_for_each(queue, add_id, &sum));
    cr_assert_eq(sum, 28);
    cr_assert(logfunnel_peek(queue, last) == LOGFUNNEL_OK && last->id == 1);
    cr_assert(logfunnel_pop(queue, last) == LOGFUNNEL_OK && last->id == 1);
    assert_ok(logfunnel_pop_due(queue, 0, last - 1, 2, &count));
    cr_assert(count == 2 && last[-1].id == 2 && last->id == 3);
    cr_assert(logfunnel_pop_relaxed(queue, 0, last) == LOGFUNNEL_OK && last->id == 4);
    assert_ok(logfunnel_pop_relaxed_many(queue, 0, last, 1, &count));
    cr_assert(count == 1 && last->id == 5);
    assert_ok(logfunnel_work(queue, 0, add_ids, &sum));
    cr_assert_eq(sum, 28 + 6 + 7);
    logfunnel_destroy(queue);
}

/* The calls of 0.2 give other statuses in the same places. */
Test(old_program, waits_and_a_close_give_the_same_statuses)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    logfunnel *queue = create(config);
    logfunnel_item item;
    size_t count = 0;
    int fd = -1;
    assert_ok(logfunnel_timer_fd(queue, &fd));
    cr_assert_eq(logfunnel_pop_wait(queue, 0, &item), LOGFUNNEL_TIMED_OUT);
    assert_ok(logfunnel_insert(queue, 1, UINT64_MAX));
    assert_ok(logfunnel_insert(queue, 2, logfunnel_now()));
    cr_assert(logfunnel_wait_due(queue, LOGFUNNEL_FOREVER, &item) == LOGFUNNEL_OK && item.id == 2);
    cr_assert_eq(logfunnel_wait_due(queue, 0, &item), LOGFUNNEL_TIMED_OUT);
    assert_ok(logfunnel_close(queue));
    cr_assert_eq(logfunnel_insert(queue, 3, 0), LOGFUNNEL_CLOSED);
    assert_ok(logfunnel_clear(queue));
    assert_ok(logfunnel_trim(queue));
    assert_ok(logfunnel_validate(queue));
    cr_assert_eq(logfunnel_size(queue), 0);
    cr_assert_eq(logfunnel_pop_wait(queue, 0, &item), LOGFUNNEL_CLOSED);
    cr_assert_eq(logfunnel_pop(queue, &item), LOGFUNNEL_EMPTY);
    cr_assert_eq(logfunnel_pop_due(queue, 0, &item, 1, &count), LOGFUNNEL_EMPTY);
    cr_assert_eq(logfunnel_pop_relaxed(queue, 0, &item), LOGFUNNEL_EMPTY);
    logfunnel_destroy(queue);
}

Test(old_program, priorities_that_it_saved_mean_the_same)
{
    cr_assert_eq(logfunnel_from_double(1.0), UINT64_C(0xbff0000000000000));
    cr_assert_eq(logfunnel_to_double(UINT64_C(0xbff0000000000000)), 1.0);
    cr_assert_eq(logfunnel_from_int64(-1), UINT64_C(0x7fffffffffffffff));
    cr_assert_eq(logfunnel_to_int64(UINT64_C(0x7fffffffffffffff)), -1);
    cr_assert_str_not_empty(logfunnel_strerror(LOGFUNNEL_NO_MEMORY));
    cr_assert_eq(strtol(logfunnel_version(), NULL, 10), LOGFUNNEL_VERSION_MAJOR);
}
