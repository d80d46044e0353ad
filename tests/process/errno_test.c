/* No call changes errno, whatever fails inside it. */
#include <errno.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "tour.h"

/* A value that nothing here would set. */
enum { MARK = EDOM };

/* So many that liburcu enlarges its table of threads, which it first tries to do in place. */
enum { CROWD = 40 };

static void *allocate(void *refuses, size_t size, size_t alignment)
{
    void *block = refuses != NULL ? NULL : aligned_alloc(alignment, size);
    errno = ENOMEM;
    return block;
}

static void release(void *context, void *block, size_t size)
{
    (void)context;
    (void)size;
    free(block);
    errno = EINVAL;
}

static void *check_tour(void *tour)
{
    errno = MARK;
    tour_run(*(struct tour *)tour);
    cr_assert_eq(errno, MARK, "errno is %d", errno);
    return NULL;
}

static void *check_tour_and_stay(void *everyone)
{
    check_tour(&(struct tour){.skips_trim = true});
    pthread_barrier_wait(everyone);
    return NULL;
}

Test(errno_stays, through_a_new_threads_calls_and_timeouts)
{
    thread_join(thread_start(check_tour, &(struct tour){0}));
}

Test(errno_stays, when_the_allocator_changes_it)
{
    check_tour(&(struct tour){.allocator = &(logfunnel_allocator){allocate, release, NULL}});
}

static logfunnel_key no_key(void *context, uint64_t value)
{
    (void)context;
    (void)value;
    errno = EINVAL;
    return (logfunnel_key){NULL, 0};
}

static void drop(void *context, logfunnel_entry entry)
{
    (void)no_key(context, entry.value);
}

Test(errno_stays, when_a_pop_drops_a_value_that_has_a_key)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.key_of = no_key;
    config.on_drop = drop;
    logfunnel *queue = NULL;
    cr_assert_eq(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    logfunnel_item item;
    errno = MARK;
    cr_assert_eq(logfunnel_push_value(queue, 1, 1, NULL), LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_pop(queue, &item), LOGFUNNEL_OK);
    cr_assert_eq(errno, MARK);
    logfunnel_destroy(queue);
}

Test(errno_stays, when_memory_runs_out)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.allocator = &(logfunnel_allocator){allocate, release, &config};
    logfunnel *queue = NULL;
    errno = MARK;
    cr_assert_eq(logfunnel_create(&config, &queue), LOGFUNNEL_NO_MEMORY);
    cr_assert_eq(errno, MARK);
}

Test(errno_stays, when_descriptors_run_out)
{
    logfunnel *queue = host_queue(NULL);
    struct rlimit usual;
    cr_assert_eq(getrlimit(RLIMIT_NOFILE, &usual), 0);
    cr_assert_eq(setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, usual.rlim_max}), 0);
    int fd = -1;
    errno = MARK;
    cr_assert_eq(logfunnel_timer_fd(queue, &fd), LOGFUNNEL_NO_MEMORY);
    cr_assert_eq(errno, MARK);
    cr_assert_eq(setrlimit(RLIMIT_NOFILE, &usual), 0);
    assert_ok(logfunnel_timer_fd(queue, &fd));
    logfunnel_destroy(queue);
}

Test(errno_stays, through_the_first_calls_of_many_threads)
{
    pthread_barrier_t everyone;
    pthread_t threads[CROWD];
    cr_assert_eq(pthread_barrier_init(&everyone, NULL, CROWD), 0);
    for (unsigned i = 0; i < CROWD; i++) {
        threads[i] = thread_start(check_tour_and_stay, &everyone);
    }
    for (unsigned i = 0; i < CROWD; i++) {
        thread_join(threads[i]);
    }
    pthread_barrier_destroy(&everyone);
}
