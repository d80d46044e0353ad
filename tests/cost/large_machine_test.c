/* One caller pays little for the stripes of a large machine. */
#include <stdio.h>

#include "locks.h"
#include "process/host.h"

enum { FEW_THREADS = 2, MANY_THREADS = 128, FEW_ITEMS = 300, ITEMS = 20000, BATCH = 64 };

static logfunnel *create(unsigned threads, uint64_t seed)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.threads = threads;
    config.seed = seed;
    logfunnel *queue = NULL;
    assert_ok(logfunnel_create(&config, &queue));
    return queue;
}

static size_t small_queues_bytes(unsigned threads, uint64_t seed, bool pushes)
{
    logfunnel *queue = create(threads, seed);
    for (uint64_t id = 0; id < FEW_ITEMS; id++) {
        assert_ok(pushes ? logfunnel_push(queue, id, NULL) : logfunnel_insert(queue, id, id));
    }
    size_t bytes = host_stats(queue).bytes;
    logfunnel_destroy(queue);
    return bytes;
}

Test(large_machine, keeps_a_small_queue_small)
{
    for (uint64_t seed = 1; seed <= 20; seed++) {
        size_t few = small_queues_bytes(FEW_THREADS, seed, seed % 2);
        size_t many = small_queues_bytes(MANY_THREADS, seed, seed % 2);
        cr_assert(2 * many <= 5 * few, "%zu bytes against %zu", many, few);
    }
}

typedef void (*drain_fn)(logfunnel *queue, uint64_t slack);

static void drain_singly(logfunnel *queue, uint64_t slack)
{
    logfunnel_item item;
    while (logfunnel_pop_relaxed(queue, slack, &item) == LOGFUNNEL_OK) {
    }
}

static void drain_in_batches(logfunnel *queue, uint64_t slack)
{
    logfunnel_item items[BATCH];
    size_t count = 0;
    while (logfunnel_pop_relaxed_many(queue, slack, items, BATCH, &count) == LOGFUNNEL_OK) {
    }
}

static bool accept_batch(void *context, const logfunnel_item *items, size_t count)
{
    (void)context;
    (void)items;
    return count != 0;
}

static void drain_by_work(logfunnel *queue, uint64_t slack)
{
    assert_ok(logfunnel_work(queue, slack, accept_batch, NULL));
}

struct locks {
    size_t to_drain;
    size_t when_empty;
};

static struct locks count_locks(drain_fn drain, unsigned threads, uint64_t slack)
{
    logfunnel *queue = create(threads, 1);
    host_fill(queue, ITEMS);
    locks_taken();
    drain(queue, slack);
    struct locks locks = {.to_drain = locks_taken()};
    drain(queue, slack);
    locks.when_empty = locks_taken();
    cr_assert_eq(logfunnel_size(queue), 0);
    logfunnel_destroy(queue);
    return locks;
}

/* An exact pop takes three locks: the top, a stripe and a base heap. */
static void check_locks(drain_fn drain)
{
    enum { MOST_AN_ITEM = 4 };
    static const uint64_t slacks[] = {0, 16, 1000, UINT64_MAX};
    for (size_t i = 0; i < sizeof slacks / sizeof *slacks; i++) {
        struct locks few = count_locks(drain, FEW_THREADS, slacks[i]);
        struct locks many = count_locks(drain, MANY_THREADS, slacks[i]);
        fprintf(stderr, "  %.2f locks an item against %.2f\n", (double)many.to_drain / ITEMS,
                (double)few.to_drain / ITEMS);
        cr_assert_lt(many.to_drain, (size_t)MOST_AN_ITEM * ITEMS);
        cr_assert_lt(many.to_drain, 2 * few.to_drain);
        cr_assert(many.when_empty <= few.when_empty, "%zu against %zu", many.when_empty,
                  few.when_empty);
    }
}

Test(large_machine, relaxed_pops_lock_for_their_items_only)
{
    check_locks(drain_singly);
}

Test(large_machine, relaxed_batches_lock_for_their_items_only)
{
    check_locks(drain_in_batches);
}

Test(large_machine, work_locks_for_its_items_only)
{
    check_locks(drain_by_work);
}
