/*
 * A program that knows only the header of 0.2 makes each call of 0.2 on today's library. The calls
 * that 0.1 already had are in its test, which is built with this header too.
 */
#include <logfunnel.h>
#include <poll.h>

#include "fence.h"
#include "runner.h"

#define assert_ok(call) cr_assert_eq(call, LOGFUNNEL_OK)

static logfunnel *create(logfunnel_config config)
{
    logfunnel *queue = NULL;
    config.flags |= LOGFUNNEL_WITH_VALUES;
    assert_ok(logfunnel_create(fenced_copy(&config, sizeof config), &queue));
    return queue;
}

static logfunnel_entry *fenced(logfunnel_entry entry)
{
    return fenced_copy(&entry, sizeof entry);
}

static logfunnel_status store(logfunnel *queue, logfunnel_op op, logfunnel_entry entry)
{
    return logfunnel_store(queue, op, fenced(entry), 0);
}

static void note_drop(void *sum, logfunnel_entry entry)
{
    *(uint64_t *)sum += entry.value;
}

Test(old_program_0_2, its_config_counts_to_the_last_field_and_no_further)
{
    uint64_t dropped = 0;
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.max_size = 2;
    config.ties = LOGFUNNEL_TIES_BY_SECOND;
    config.flags = LOGFUNNEL_WITH_EVICTION;
    config.on_drop = note_drop;
    config.drop_context = &dropped;
    logfunnel *queue = create(config);
    assert_ok(store(queue, LOGFUNNEL_OP_INSERT, (logfunnel_entry){1, 5, 1, 1}));
    assert_ok(store(queue, LOGFUNNEL_OP_PUT, (logfunnel_entry){2, 5, 2, 10}));
    assert_ok(store(queue, LOGFUNNEL_OP_OFFER, (logfunnel_entry){3, 5, 3, 100}));
    cr_assert_eq(dropped, 1);
    logfunnel_entry *worst = fenced((logfunnel_entry){4, 5, 0, 1000});
    cr_assert_eq(logfunnel_store(queue, LOGFUNNEL_OP_PUSH, worst, 0), LOGFUNNEL_FULL);
    cr_assert_eq(logfunnel_store(queue, LOGFUNNEL_OP_PUSH, worst, 1), LOGFUNNEL_TIMED_OUT);
    assert_ok(store(queue, LOGFUNNEL_OP_UPDATE, (logfunnel_entry){2, 6, 0, 20}));
    cr_assert_eq(dropped, 11);
    logfunnel_destroy(queue);
    cr_assert_eq(dropped, 131);
}

Test(old_program_0_2, ties_by_arrival)
{
    for (int is_newest = 0; is_newest <= 1; is_newest++) {
        logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
        config.ties = is_newest ? LOGFUNNEL_TIES_NEWEST_FIRST : LOGFUNNEL_TIES_OLDEST_FIRST;
        logfunnel *queue = create(config);
        uint64_t ids[2] = {0};
        assert_ok(logfunnel_reserve(queue, 2));
        assert_ok(logfunnel_push(queue, 7, &ids[0]));
        assert_ok(logfunnel_push(queue, 7, &ids[1]));
        logfunnel_entry *entry = fenced((logfunnel_entry){0});
        assert_ok(logfunnel_pop_entry(queue, 0, entry));
        cr_assert(entry->id == ids[is_newest] && entry->priority == 7 && entry->value == 0);
        logfunnel_destroy(queue);
    }
}

/* The id of the only entry that the request gives, or else its status, negated. */
static int64_t take(logfunnel *queue, unsigned flags, uint64_t limit, uint64_t timeout_ns)
{
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = flags;
    request.limit = limit;
    request.slack = 5;
    request.timeout_ns = timeout_ns;
    logfunnel_entry *entry = fenced((logfunnel_entry){0});
    size_t count = 0;
    logfunnel_status status =
        logfunnel_take(queue, fenced_copy(&request, sizeof request), entry, 1, &count);
    cr_assert_eq(count, status == LOGFUNNEL_OK);
    return status == LOGFUNNEL_OK ? (int64_t)entry->id : -(int64_t)status;
}

Test(old_program_0_2, its_request_counts_to_the_last_field_and_no_further)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.flags = LOGFUNNEL_WITH_BOTH_ENDS;
    logfunnel *queue = create(config);
    for (uint64_t id = 1; id <= 6; id++) {
        assert_ok(logfunnel_insert(queue, id, 10 * id));
    }
    cr_assert_eq(take(queue, LOGFUNNEL_TAKE_LEAVE, 0, 0), 1);
    cr_assert_eq(take(queue, 0, 0, LOGFUNNEL_FOREVER), 1);
    cr_assert_eq(take(queue, LOGFUNNEL_TAKE_LIMITED, 19, 0), -LOGFUNNEL_EMPTY);
    cr_assert_eq(take(queue, LOGFUNNEL_TAKE_LIMITED, 19, 1), -LOGFUNNEL_TIMED_OUT);
    cr_assert_eq(take(queue, LOGFUNNEL_TAKE_LIMITED, 20, 0), 2);
    cr_assert_eq(take(queue, LOGFUNNEL_TAKE_DUE, 0, 0), 3);
    cr_assert_eq(take(queue, LOGFUNNEL_TAKE_RELAXED, 0, 0), 4);
    cr_assert_eq(take(queue, LOGFUNNEL_TAKE_WORST, 0, 0), 6);
    assert_ok(logfunnel_close(queue));
    cr_assert_eq(take(queue, LOGFUNNEL_TAKE_LIMITED, 0, LOGFUNNEL_FOREVER), -LOGFUNNEL_CLOSED);
    logfunnel_destroy(queue);
}

static logfunnel_verdict count_up(void *verdict, logfunnel_entry *entry, bool present)
{
    entry->value += present ? 1 : 100;
    return *(logfunnel_verdict *)verdict;
}

Test(old_program_0_2, verdicts)
{
    logfunnel *queue = create((logfunnel_config)LOGFUNNEL_CONFIG_INIT);
    logfunnel_entry *entry = fenced((logfunnel_entry){0});
    logfunnel_verdict verdict = LOGFUNNEL_STORE;
    cr_assert_eq(logfunnel_modify_best(queue, count_up, &verdict), LOGFUNNEL_EMPTY);
    assert_ok(logfunnel_modify(queue, 1, count_up, &verdict));
    assert_ok(logfunnel_modify_best(queue, count_up, &verdict));
    verdict = LOGFUNNEL_KEEP;
    cr_assert_eq(logfunnel_modify(queue, 1, count_up, &verdict), LOGFUNNEL_UNCHANGED);
    cr_assert(logfunnel_get_entry(queue, 1, entry) == LOGFUNNEL_OK && entry->value == 101);
    verdict = LOGFUNNEL_DELETE;
    assert_ok(logfunnel_modify_best(queue, count_up, &verdict));
    cr_assert_eq(logfunnel_remove_entry(queue, 1, entry), LOGFUNNEL_NOT_FOUND);
    logfunnel_destroy(queue);
}

static bool add_value(void *sum, logfunnel_entry entry)
{
    note_drop(sum, entry);
    return true;
}

static bool add_values(void *sum, const logfunnel_entry *entries, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        note_drop(sum, entries[i]);
    }
    return true;
}

Test(old_program_0_2, batches_and_waits_keep_to_their_arrays)
{
    enum { ENTRIES = 4 };
    const logfunnel_entry batch[ENTRIES] = {{0, 4, 0, 1}, {0, 3, 0, 2}, {0, 2, 0, 4}, {0, 1, 0, 8}};
    const logfunnel_status unset[ENTRIES] = {[ENTRIES - 1] = LOGFUNNEL_INVALID};
    logfunnel *queue = create((logfunnel_config)LOGFUNNEL_CONFIG_INIT);
    logfunnel_entry *entries = fenced_copy(batch, sizeof batch);
    logfunnel_entry *last = &entries[ENTRIES - 1];
    logfunnel_status *results = fenced_copy(unset, sizeof unset);
    struct pollfd ready = {.events = POLLIN};
    uint64_t sum = 0;
    assert_ok(logfunnel_ready_fd(queue, &ready.fd));
    assert_ok(logfunnel_apply_entries(queue, LOGFUNNEL_OP_PUSH, entries, ENTRIES, results));
    cr_assert(results[ENTRIES - 1] == LOGFUNNEL_OK && poll(&ready, 1, -1) == 1);
    assert_ok(logfunnel_for_each_entry(queue, add_value, &sum));
    cr_assert_eq(sum, 15);
    assert_ok(logfunnel_remove_entry(queue, entries[0].id, last));
    cr_assert(last->priority == 4 && last->value == 1);
    last->id = entries[1].id;
    assert_ok(logfunnel_apply_entries(queue, LOGFUNNEL_OP_REMOVE, last, 1, NULL));
    cr_assert(last->priority == 3 && last->value == 2);
    cr_assert_eq(logfunnel_wait_empty(queue, 0), LOGFUNNEL_TIMED_OUT);
    assert_ok(logfunnel_work_entries(queue, 1, add_values, &sum));
    cr_assert_eq(sum, 15 + 4 + 8);
    assert_ok(logfunnel_wait_empty(queue, LOGFUNNEL_FOREVER));
    cr_assert_eq(logfunnel_pop_entry(queue, 0, last), LOGFUNNEL_EMPTY);
    cr_assert_eq(poll(&ready, 1, 0), 0);
    logfunnel_destroy(queue);
}
