/* A child forked while its parent's threads are inside calls can use queues of its own. */
#include <logfunnel.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "platform/probe.h"
#include "runner.h"

enum { THREADS = 3, FORKS = 20, IDS_PER_THREAD = 300, HUNG_AFTER_SECONDS = 30 };

/* If the child of a threaded parent starts a thread, ThreadSanitizer ends it and qemu 7 aborts. */
#if defined(LF_THREAD_SANITIZER) || defined(EMULATED)
enum { CHILD_THREADS = 0 };
#else
enum { CHILD_THREADS = THREADS };
#endif

struct team {
    logfunnel *queue;
    atomic_uint_fast64_t next_id;
    atomic_bool stop;
    pthread_barrier_t started;
    pthread_t threads[THREADS];
};

/* A sanitizer's malloc may be left locked by a fork, so the parent's threads keep out of it. */
static void *arena_allocate(void *context, size_t size, size_t alignment)
{
    static char arena[8 << 20];
    size_t start = atomic_fetch_add((atomic_size_t *)context, size + alignment);
    cr_assert_lt(start + size + alignment, sizeof arena);
    return &arena[start + (0 - (uintptr_t)&arena[start]) % alignment];
}

static void arena_release(void *context, void *block, size_t size)
{
    (void)context;
    (void)block;
    (void)size;
}

/* A thread pops no more than it added, so it never finds the queue empty. */
static void add_and_pop(struct team *team)
{
    uint64_t first = atomic_fetch_add(&team->next_id, IDS_PER_THREAD);
    for (uint64_t id = first; id < first + IDS_PER_THREAD; id++) {
        cr_assert_eq(logfunnel_insert(team->queue, id, id), LOGFUNNEL_OK);
    }
    for (unsigned i = 0; i < IDS_PER_THREAD; i++) {
        logfunnel_item item;
        cr_assert_eq(logfunnel_pop(team->queue, &item), LOGFUNNEL_OK);
        cr_assert_eq(item.priority, item.id);
    }
}

static void *keep_busy(void *context)
{
    struct team *team = context;
    pthread_barrier_wait(&team->started);
    do {
        add_and_pop(team);
    } while (!atomic_load(&team->stop));
    return NULL;
}

static void team_start(struct team *team, unsigned threads, const logfunnel_config *config)
{
    cr_assert_eq(logfunnel_create(config, &team->queue), LOGFUNNEL_OK);
    cr_assert_eq(pthread_barrier_init(&team->started, NULL, threads + 1), 0);
    for (unsigned i = 0; i < threads; i++) {
        cr_assert_eq(pthread_create(&team->threads[i], NULL, keep_busy, team), 0);
    }
    pthread_barrier_wait(&team->started);
}

static void team_finish(struct team *team, unsigned threads)
{
    atomic_store(&team->stop, true);
    for (unsigned i = 0; i < threads; i++) {
        cr_assert_eq(pthread_join(team->threads[i], NULL), 0);
    }
    pthread_barrier_destroy(&team->started);
    cr_assert_eq(logfunnel_validate(team->queue), LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_size(team->queue), 0);
    logfunnel_destroy(team->queue);
}

static _Noreturn void run_child(void)
{
    alarm(HUNG_AFTER_SECONDS);
    struct team team = {0};
    team_start(&team, CHILD_THREADS, NULL);
    add_and_pop(&team);
    team_finish(&team, CHILD_THREADS);
    _Exit(EXIT_SUCCESS);
}

Test(fork, child_of_a_busy_parent_uses_its_own_queue)
{
    atomic_size_t used = 0;
    logfunnel_allocator arena = {arena_allocate, arena_release, &used};
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.allocator = &arena;
    config.threads = THREADS;
    struct team team = {0};
    team_start(&team, THREADS, &config);
    for (unsigned i = 0; i < FORKS; i++) {
        pid_t child = fork();
        cr_assert_neq(child, -1);
        if (child == 0) {
            run_child();
        }
        int status = 0;
        cr_assert_eq(waitpid(child, &status, 0), child);
        cr_assert_eq(status, 0, "child %u ended with wait status %#x", i, status);
    }
    team_finish(&team, THREADS);
}
