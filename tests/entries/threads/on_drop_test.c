/* on_drop runs in the thread that caused it, and may call the queue. A lock left held is a hang. */
#include <pthread.h>

#include "entries/rig.h"

struct caller {
    struct rig rig;
    pthread_t thread;
    size_t drops;
};

/* Between them, these calls take every lock of the queue. */
static void call_the_queue(void *context, logfunnel_entry entry)
{
    struct caller *caller = context;
    logfunnel *queue = caller->rig.queue;
    cr_assert(pthread_equal(pthread_self(), caller->thread));
    caller->drops++;
    logfunnel_entry now;
    assert_that(logfunnel_get_entry(queue, entry.id, &now) == LOGFUNNEL_NOT_FOUND ||
                now.value != entry.value);
    rig_take(&caller->rig, REQUEST(.flags = LOGFUNNEL_TAKE_LEAVE), &now, 1);
    rig_take(&caller->rig, REQUEST(.flags = LOGFUNNEL_TAKE_LEAVE | LOGFUNNEL_TAKE_WORST), &now, 1);
    assert_status(logfunnel_reserve(queue, 1), LOGFUNNEL_OK);
}

static bool stop_after_a_batch(void *context, const logfunnel_item *items, size_t count)
{
    (void)items;
    *(size_t *)context = count;
    return false;
}

static void expect_drops(struct caller *caller, logfunnel_status status, const size_t *count)
{
    assert_status(status, LOGFUNNEL_OK);
    cr_assert_eq(caller->drops, count != NULL ? *count : 1);
    caller->drops = 0;
}

static void *cause_each_drop(void *context)
{
    enum { ROOM = 8 };
    struct caller *caller = context;
    struct rig *rig = &caller->rig;
    logfunnel *queue = rig->queue;
    logfunnel_item items[ROOM];
    size_t count = 0;
    caller->thread = pthread_self();
    expect_drops(caller, rig_store(rig, LOGFUNNEL_OP_PUSH, ENTRY(0, RIG_ITEMS, 0, 1)), NULL);
    expect_drops(caller, rig_store(rig, LOGFUNNEL_OP_PUT, ENTRY(1, 1, 0, 2)), NULL);
    expect_drops(caller,
                 logfunnel_apply_entries(queue, LOGFUNNEL_OP_PUT, &ENTRY(1, 1, 0, 3), 1, NULL),
                 NULL);
    expect_drops(caller, logfunnel_remove(queue, 1, NULL), NULL);
    expect_drops(caller, logfunnel_pop(queue, items), NULL);
    expect_drops(caller, logfunnel_pop_wait(queue, 0, items), NULL);
    expect_drops(caller, logfunnel_pop_relaxed(queue, UINT64_MAX, items), NULL);
    expect_drops(caller, logfunnel_pop_due(queue, 0, items, ROOM, &count), &count);
    expect_drops(caller, logfunnel_pop_relaxed_many(queue, UINT64_MAX, items, ROOM, &count),
                 &count);
    expect_drops(caller, logfunnel_work(queue, ROOM, stop_after_a_batch, &count), &count);
    count = logfunnel_size(queue);
    expect_drops(caller, logfunnel_clear(queue), &count);
    return NULL;
}

Test(on_drop, runs_in_the_causing_call_with_no_lock_held)
{
    for (unsigned levels = 1; levels <= LOGFUNNEL_MAX_LEVELS; levels++) {
        struct caller caller = {0};
        rig_open(&caller.rig, CONFIG(.flags = LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_EVICTION,
                                     .max_size = RIG_ITEMS, .levels = levels,
                                     .on_drop = call_the_queue, .drop_context = &caller));
        for (uint64_t id = 0; id < RIG_ITEMS; id++) {
            rig_add(&caller.rig, ENTRY(id, id, 0, 1));
        }
        pthread_t thread;
        cr_assert_eq(pthread_create(&thread, NULL, cause_each_drop, &caller), 0);
        cr_assert_eq(pthread_join(thread, NULL), 0);
        rig_close(&caller.rig);
    }
}

/* A value counts the lives that its entry has left. */
static void revive(void *context, logfunnel_entry entry)
{
    if (--entry.value != 0) {
        rig_add(context, entry);
    }
}

Test(on_drop, may_add_the_entry_again)
{
    enum { LIVES = 3 };
    struct rig rig;
    rig_open(&rig, CONFIG(.flags = LOGFUNNEL_WITH_VALUES, .max_size = RIG_ITEMS, .on_drop = revive,
                          .drop_context = &rig));
    for (uint64_t id = 0; id < RIG_ITEMS; id++) {
        rig_add(&rig, ENTRY(id, id, 0, LIVES));
    }
    logfunnel_item items[RIG_ITEMS];
    size_t count = 0;
    size_t popped = 0;
    while (logfunnel_pop_relaxed_many(rig.queue, UINT64_MAX, items, RIG_ITEMS, &count) ==
           LOGFUNNEL_OK) {
        popped += count;
    }
    cr_assert_eq(popped, (size_t)LIVES * RIG_ITEMS);
    rig_close(&rig);
}

struct last_calls {
    struct rig rig;
    unsigned departures[RIG_ITEMS];
};

static void cancel_partner_and_come_back(void *context, logfunnel_entry entry)
{
    struct last_calls *calls = context;
    logfunnel *queue = calls->rig.queue;
    calls->departures[entry.id]++;
    logfunnel_remove(queue, entry.id ^ 1, NULL);
    assert_status(logfunnel_store(queue, LOGFUNNEL_OP_INSERT, &entry, LOGFUNNEL_FOREVER),
                  LOGFUNNEL_CLOSED);
    if (entry.id % 8 == 0 &&
        logfunnel_pop_entry(queue, LOGFUNNEL_FOREVER, &entry) == LOGFUNNEL_OK) {
        calls->departures[entry.id]++;
    }
    if (entry.id == RIG_ITEMS / 2) {
        assert_status(logfunnel_clear(queue), LOGFUNNEL_OK);
    }
}

Test(on_drop, may_call_a_queue_that_is_being_destroyed)
{
    struct last_calls calls = {0};
    rig_open(&calls.rig, CONFIG(.flags = LOGFUNNEL_WITH_VALUES,
                                .on_drop = cancel_partner_and_come_back, .drop_context = &calls));
    for (uint64_t id = 0; id < RIG_ITEMS; id++) {
        rig_add(&calls.rig, ENTRY(id, id, 0, 1));
    }
    rig_close(&calls.rig);
    for (size_t id = 0; id < RIG_ITEMS; id++) {
        cr_assert_eq(calls.departures[id], 1, "id %zu", id);
    }
}
