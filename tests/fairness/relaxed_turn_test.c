/* Relaxed pops reach the best item within the header's bound, though others are always at hand. */
#include "process/host.h"

enum { QUEUED = 2000, CALLS_PER_STRIPE = 128, BATCH = 4, TARGETS = 6, USUAL_PRIORITY = 10 };

struct run {
    logfunnel *queue;
    logfunnel_ties ties;
    size_t room;
    uint64_t added;
};

static int compare(void *context, uint64_t a, uint64_t b)
{
    (void)context;
    return (a > b) - (a < b);
}

/* Unless the newest is first, it loses every tie with an earlier one. */
static void add(struct run *run, logfunnel_op op, uint64_t priority)
{
    run->added++;
    logfunnel_entry entry = {
        .id = run->added,
        .priority = priority,
        .second = run->ties == LOGFUNNEL_TIES_BY_SECOND ? run->added : 0,
        .value = run->ties == LOGFUNNEL_TIES_BY_COMPARE ? run->added : 0,
    };
    assert_ok(logfunnel_store(run->queue, op, &entry, 0));
}

/* One call, whose items are then replaced. True if it took `id`. */
static bool takes(struct run *run, uint64_t id)
{
    logfunnel_item items[BATCH];
    size_t count = 1;
    assert_ok(run->room == 1
                  ? logfunnel_pop_relaxed(run->queue, UINT64_MAX, items)
                  : logfunnel_pop_relaxed_many(run->queue, UINT64_MAX, items, run->room, &count));
    bool took = false;
    for (size_t i = 0; i < count; i++) {
        took |= items[i].id == id;
        add(run, LOGFUNNEL_OP_PUSH, USUAL_PRIORITY);
    }
    return took;
}

static void reach_the_best(struct run *run)
{
    logfunnel_item best;
    assert_ok(logfunnel_peek(run->queue, &best));
    unsigned stripes = host_stats(run->queue).stripes;
    for (unsigned calls = 1; !takes(run, best.id); calls++) {
        cr_assert_lt(calls, CALLS_PER_STRIPE * stripes, "ties %d, room %zu, %u stripes", run->ties,
                     run->room, stripes);
    }
}

static void check(logfunnel_ties ties, unsigned threads, size_t room)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.threads = threads;
    config.seed = 1 + room + ties;
    config.ties = ties;
    if (ties == LOGFUNNEL_TIES_BY_COMPARE) {
        config.flags = LOGFUNNEL_WITH_VALUES;
        config.compare = compare;
    }
    struct run run = {.ties = ties, .room = room};
    assert_ok(logfunnel_create(&config, &run.queue));
    for (unsigned i = 0; i < QUEUED; i++) {
        add(&run, LOGFUNNEL_OP_PUSH, USUAL_PRIORITY);
    }
    for (unsigned i = 0; i < TARGETS; i++) {
        /* In turn, it is the best by its priority and by the ties alone. */
        if (i % 2 == 0 || ties == LOGFUNNEL_TIES_NEWEST_FIRST) {
            add(&run, LOGFUNNEL_OP_INSERT, USUAL_PRIORITY - 1);
        }
        reach_the_best(&run);
    }
    logfunnel_destroy(run.queue);
}

static void check_all(size_t room)
{
    for (logfunnel_ties ties = 0; ties <= LOGFUNNEL_TIES_BY_COMPARE; ties++) {
        check(ties, 2, room);
        check(ties, 8, room);
    }
}

Test(relaxed_pops, reach_the_best_item)
{
    check_all(1);
}

Test(relaxed_batches, reach_the_best_item)
{
    check_all(BATCH);
}

/* The longest that any job waited, counted in the jobs that came after it. */
static uint64_t longest_wait(logfunnel_ties ties, unsigned threads, size_t room)
{
    enum { JOBS = 30 * QUEUED };
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.threads = threads;
    config.seed = 1;
    config.ties = ties;
    config.flags = LOGFUNNEL_WITH_VALUES;
    logfunnel *queue = NULL;
    assert_ok(logfunnel_create(&config, &queue));
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = LOGFUNNEL_TAKE_RELAXED;
    uint64_t pushed = 0;
    uint64_t longest = 0;
    for (size_t taken = 0, count = 0; taken < JOBS; taken += count) {
        for (; pushed < taken + QUEUED && pushed < JOBS; pushed++) {
            assert_ok(logfunnel_push_value(queue, USUAL_PRIORITY, pushed, NULL));
        }
        logfunnel_entry jobs[BATCH];
        assert_ok(logfunnel_take(queue, &request, jobs, room, &count));
        for (size_t i = 0; i < count; i++) {
            longest = pushed - jobs[i].value > longest ? pushed - jobs[i].value : longest;
        }
    }
    logfunnel_destroy(queue);
    return longest;
}

/* Exact pops would give QUEUED. A job that waits until the end of the run gives 30 times that. */
Test(relaxed_pops, leave_no_job_of_one_priority_behind)
{
    for (logfunnel_ties ties = 0; ties <= LOGFUNNEL_TIES_OLDEST_FIRST; ties++) {
        for (unsigned threads = 2; threads <= 128; threads *= 8) {
            for (size_t room = 1; room <= BATCH; room *= BATCH) {
                cr_assert_lt(longest_wait(ties, threads, room), (uint64_t)20 * QUEUED);
            }
        }
    }
}
