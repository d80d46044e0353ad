/* A correct program, for ThreadSanitizer, Helgrind and DRD. Any report fails this test. */
#include <stdlib.h>

#include "host.h"

enum { PAIRS = 2, JOBS_PER_PRODUCER = 3000, JOBS = PAIRS * JOBS_PER_PRODUCER, FAN_OUT = 3 };

/* Each is plain memory from malloc, which only the queue hands from thread to thread. */
struct job {
    unsigned value;
};

typedef logfunnel_status (*take_fn)(logfunnel *queue, logfunnel_item *item);

struct run {
    logfunnel *queue;
    take_fn take;
    unsigned written_before;
    logfunnel_stop stop;
};

static void submit(logfunnel *queue, unsigned value)
{
    struct job *job = malloc(sizeof *job);
    cr_assert(job != NULL);
    job->value = value;
    assert_ok(logfunnel_insert(queue, (uintptr_t)job, value));
}

static struct job *job_of(uint64_t value)
{
    return (struct job *)(uintptr_t)value; /* NOLINT(performance-no-int-to-ptr) */
}

static unsigned finish(logfunnel_item item)
{
    struct job *job = job_of(item.id);
    unsigned value = job->value;
    cr_assert_eq(value, item.priority);
    free(job);
    return value;
}

static logfunnel_status take_relaxed(logfunnel *queue, logfunnel_item *item)
{
    return logfunnel_pop_relaxed(queue, JOBS, item);
}

static logfunnel_status take_waiting(logfunnel *queue, logfunnel_item *item)
{
    return logfunnel_pop_wait(queue, LOGFUNNEL_FOREVER, item);
}

static logfunnel_status take_due(logfunnel *queue, logfunnel_item *item)
{
    return logfunnel_wait_due(queue, LOGFUNNEL_FOREVER, item);
}

static void *produce(void *context)
{
    struct run *run = context;
    for (unsigned i = 0; i < JOBS_PER_PRODUCER; i++) {
        submit(run->queue, i);
    }
    return NULL;
}

static void *consume_and_trim(void *context)
{
    struct run *run = context;
    for (unsigned taken = 0; taken < JOBS_PER_PRODUCER;) {
        logfunnel_item item;
        if (run->take(run->queue, &item) == LOGFUNNEL_OK) {
            finish(item);
            if (++taken % 500 == 0) {
                assert_ok(logfunnel_trim(run->queue));
            }
        }
    }
    return NULL;
}

static void pass_jobs(const logfunnel_allocator *allocator)
{
    static const take_fn takes[] = {logfunnel_pop, take_relaxed, take_waiting, take_due};
    for (size_t kind = 0; kind < sizeof takes / sizeof *takes; kind++) {
        struct run run = {.queue = host_queue(allocator), .take = takes[kind]};
        pthread_t threads[2 * PAIRS];
        for (unsigned i = 0; i < 2 * PAIRS; i++) {
            threads[i] = thread_start(i < PAIRS ? produce : consume_and_trim, &run);
        }
        for (unsigned i = 0; i < 2 * PAIRS; i++) {
            thread_join(threads[i]);
        }
        cr_assert_eq(logfunnel_size(run.queue), 0);
        logfunnel_destroy(run.queue);
    }
}

/* It writes to each block at both ends of its life, which the sanitizer sees. */
static void *allocate(void *context, size_t size, size_t alignment)
{
    (void)context;
    void *block = aligned_alloc(alignment, size);
    cr_assert(block != NULL);
    return memset(block, 0xa5, size);
}

static void release(void *context, void *block, size_t size)
{
    (void)context;
    for (size_t i = 0; i < size; i += sizeof(uint64_t)) {
        ((volatile char *)block)[i] = 0;
    }
    free(block);
}

static bool branch(void *queue, const logfunnel_item *items, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        unsigned value = finish(items[i]);
        for (unsigned child = 1; child <= FAN_OUT && value * FAN_OUT + child < JOBS; child++) {
            submit(queue, value * FAN_OUT + child);
        }
    }
    return true;
}

static void *work(void *queue)
{
    assert_ok(logfunnel_work(queue, JOBS, branch, queue));
    return NULL;
}

static void *read_after_close(void *context)
{
    struct run *run = context;
    logfunnel_item item;
    cr_assert_eq(take_waiting(run->queue, &item), LOGFUNNEL_CLOSED);
    cr_assert_eq(run->written_before, 1);
    return NULL;
}

Test(no_false_race, on_jobs_while_the_queue_grows_and_is_trimmed)
{
    pass_jobs(NULL);
}

Test(no_false_race, on_the_blocks_of_the_programs_allocator)
{
    pass_jobs(&(logfunnel_allocator){allocate, release, NULL});
}

Test(no_false_race, on_jobs_that_workers_add)
{
    logfunnel *queue = host_queue(NULL);
    submit(queue, 0);
    pthread_t threads[2 * PAIRS];
    for (unsigned i = 0; i < 2 * PAIRS; i++) {
        threads[i] = thread_start(work, queue);
    }
    for (unsigned i = 0; i < 2 * PAIRS; i++) {
        thread_join(threads[i]);
    }
    logfunnel_destroy(queue);
}

Test(no_false_race, on_what_was_written_before_close)
{
    struct run run = {.queue = host_queue(NULL)};
    pthread_t reader = thread_start(read_after_close, &run);
    run.written_before = 1;
    assert_ok(logfunnel_close(run.queue));
    thread_join(reader);
    logfunnel_destroy(run.queue);
}

static int compare_jobs(void *context, uint64_t a, uint64_t b)
{
    (void)context;
    return (int)job_of(a)->value - (int)job_of(b)->value;
}

static void drop_job(void *context, logfunnel_entry entry)
{
    (void)context;
    free(job_of(entry.value));
}

enum { FEW_JOBS = 200 };

static void *store_patiently(void *queue)
{
    for (unsigned i = 0; i < FEW_JOBS; i++) {
        struct job *job = malloc(sizeof *job);
        cr_assert(job != NULL);
        job->value = i;
        logfunnel_entry entry = {.value = (uintptr_t)job};
        assert_ok(logfunnel_store(queue, LOGFUNNEL_OP_PUSH, &entry, LOGFUNNEL_FOREVER));
    }
    return NULL;
}

Test(no_false_race, on_values_that_wait_for_room_in_a_queue_that_is_destroyed_at_once)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.max_size = 4;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.ties = LOGFUNNEL_TIES_BY_COMPARE;
    config.compare = compare_jobs;
    config.on_drop = drop_job;
    config.allocator = &(logfunnel_allocator){allocate, release, NULL};
    logfunnel *queue = NULL;
    assert_ok(logfunnel_create(&config, &queue));
    pthread_t threads[PAIRS];
    for (unsigned i = 0; i < PAIRS; i++) {
        threads[i] = thread_start(store_patiently, queue);
    }
    for (unsigned i = 0; i < PAIRS * FEW_JOBS; i++) {
        logfunnel_item item;
        assert_ok(take_waiting(queue, &item));
    }
    logfunnel_destroy(queue);
    for (unsigned i = 0; i < PAIRS; i++) {
        thread_join(threads[i]);
    }
}

static void *read_after_stop(void *context)
{
    struct run *run = context;
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.timeout_ns = LOGFUNNEL_FOREVER;
    request.stop = &run->stop;
    logfunnel_entry entry;
    size_t count = 0;
    cr_assert_eq(logfunnel_take(run->queue, &request, &entry, 1, &count), LOGFUNNEL_STOPPED);
    cr_assert_eq(run->written_before, 1);
    return NULL;
}

Test(no_false_race, on_what_was_written_before_a_stop)
{
    struct run run = {.queue = host_queue(NULL), .stop = LOGFUNNEL_STOP_INIT};
    pthread_t reader = thread_start(read_after_stop, &run);
    run.written_before = 1;
    assert_ok(logfunnel_stop_waits(run.queue, &run.stop));
    thread_join(reader);
    logfunnel_destroy(run.queue);
}
