/* Adds that wait for room get it in the order in which they came. */
#include <unistd.h>

#include "process/host.h"

enum { MAX_SIZE = 8, ROUNDS = 10, SLEEPERS = 5, FIRST_SLEEPER = 100, LATECOMER = 200 };

#define SHORT_WAIT_NS UINT64_C(200000)

struct producer {
    pthread_t thread;
    logfunnel *queue;
    uint64_t id;
    atomic_int task;
};

static logfunnel *create_full(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.ties = LOGFUNNEL_TIES_OLDEST_FIRST;
    config.max_size = MAX_SIZE;
    logfunnel *queue = NULL;
    assert_ok(logfunnel_create(&config, &queue));
    host_fill(queue, MAX_SIZE);
    return queue;
}

/* Behind the first items, and then by arrival. */
static logfunnel_status store(logfunnel *queue, logfunnel_op op, uint64_t id, uint64_t timeout_ns)
{
    return logfunnel_store(queue, op, &(logfunnel_entry){.id = id, .priority = MAX_SIZE},
                           timeout_ns);
}

static void *produce(void *context)
{
    struct producer *self = context;
    /* A thread's first call may sleep for other reasons. */
    cr_assert_eq(store(self->queue, LOGFUNNEL_OP_INSERT, self->id, 0), LOGFUNNEL_FULL);
    self->task = gettid();
    assert_ok(store(self->queue, LOGFUNNEL_OP_INSERT, self->id, LOGFUNNEL_FOREVER));
    return NULL;
}

static void put_to_sleep(struct producer *producer, logfunnel *queue, uint64_t id)
{
    *producer = (struct producer){.queue = queue, .id = id};
    producer->thread = thread_start(produce, producer);
    thread_await_sleep(&producer->task);
}

static uint64_t pop(logfunnel *queue)
{
    logfunnel_item item;
    assert_ok(logfunnel_pop_wait(queue, LOGFUNNEL_FOREVER, &item));
    return item.id;
}

Test(room, is_not_taken_from_a_sleeper_by_an_add_that_would_wait)
{
    static const logfunnel_op ops[] = {LOGFUNNEL_OP_INSERT, LOGFUNNEL_OP_PUT, LOGFUNNEL_OP_OFFER,
                                       LOGFUNNEL_OP_PUSH};
    logfunnel *queue = create_full();
    for (unsigned round = 0; round < ROUNDS * 4; round++) {
        struct producer sleeper;
        put_to_sleep(&sleeper, queue, FIRST_SLEEPER + round);
        pop(queue);
        cr_assert_eq(store(queue, ops[round % 4], LATECOMER, SHORT_WAIT_NS), LOGFUNNEL_TIMED_OUT);
        thread_join(sleeper.thread);
    }
    logfunnel_destroy(queue);
}

Test(room, goes_to_sleepers_in_their_order)
{
    for (unsigned round = 0; round < ROUNDS; round++) {
        logfunnel *queue = create_full();
        struct producer sleepers[SLEEPERS];
        for (unsigned i = 0; i < SLEEPERS; i++) {
            put_to_sleep(&sleepers[i], queue, FIRST_SLEEPER + i);
            /* One that gives up leaves the line whole. */
            cr_assert_eq(store(queue, LOGFUNNEL_OP_PUSH, 0, SHORT_WAIT_NS), LOGFUNNEL_TIMED_OUT);
        }
        for (unsigned i = 0; i < MAX_SIZE; i++) {
            cr_assert_eq(pop(queue), i);
        }
        for (unsigned i = 0; i < SLEEPERS; i++) {
            cr_assert_eq(pop(queue), FIRST_SLEEPER + i);
            thread_join(sleepers[i].thread);
        }
        logfunnel_destroy(queue);
    }
}

Test(room, is_not_awaited_by_a_write_that_needs_none)
{
    logfunnel *queue = create_full();
    struct producer sleeper;
    put_to_sleep(&sleeper, queue, FIRST_SLEEPER);
    assert_ok(store(queue, LOGFUNNEL_OP_PUT, 0, LOGFUNNEL_FOREVER));
    cr_assert_eq(store(queue, LOGFUNNEL_OP_INSERT, 0, LOGFUNNEL_FOREVER), LOGFUNNEL_EXISTS);
    pop(queue);
    thread_join(sleeper.thread);
    logfunnel_destroy(queue);
}

/* Which of the two gets the room is a race. Either way, the sleeper is served next. */
Test(room, may_go_to_an_add_that_does_not_wait)
{
    logfunnel *queue = create_full();
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct producer sleeper;
        put_to_sleep(&sleeper, queue, FIRST_SLEEPER + round);
        pop(queue);
        logfunnel_status status = store(queue, LOGFUNNEL_OP_PUSH, 0, 0);
        if (status != LOGFUNNEL_FULL) {
            assert_ok(status);
            cr_assert_eq(logfunnel_get(queue, sleeper.id, NULL), LOGFUNNEL_NOT_FOUND);
            pop(queue);
        }
        thread_join(sleeper.thread);
        cr_assert_eq(logfunnel_size(queue), MAX_SIZE);
    }
    logfunnel_destroy(queue);
}
