/* Threads use each rank's own queue while the ranks pop together. */
#include <pthread.h>
#include <sched.h>

#include "world.h"

enum { THREADS = 2, POPS = 60, HELD = 8 };

/* Sums of ids, modulo 2^64, show an item that is lost or taken twice. */
struct worker {
    pthread_t thread;
    struct world *world;
    const atomic_bool *stop;
    atomic_bool started;
    uint64_t serial;
    uint64_t balance; /* ids added, less ids popped */
};

static void add_item(struct worker *worker)
{
    struct world *world = worker->world;
    worker->serial += THREADS;
    uint64_t id = worker->serial * (uint64_t)world->ranks + (uint64_t)world->self;
    cr_assert_eq(logfunnel_insert(logfunnel_mpi_local(world->queue), id, id % HELD), LOGFUNNEL_OK);
    worker->balance += id;
}

static uint64_t pop_local_id(struct world *world)
{
    logfunnel_item item;
    return logfunnel_pop(logfunnel_mpi_local(world->queue), &item) == LOGFUNNEL_OK ? item.id : 0;
}

static void *churn(void *context)
{
    struct worker *worker = context;
    for (int i = 0; i < POPS; i++) {
        add_item(worker);
    }
    worker->started = true;
    while (!*worker->stop) {
        for (int i = 0; i < HELD; i++) {
            add_item(worker);
            worker->balance -= pop_local_id(worker->world);
        }
        sched_yield();
    }
    return NULL;
}

/* Returns the sum of the popped ids that this rank owns. The workers never leave it empty. */
static uint64_t pop_together(struct world *world)
{
    uint64_t popped = 0;
    for (int i = 0; i < POPS / 2; i++) {
        logfunnel_item item;
        size_t count = 0;
        cr_assert_eq(logfunnel_mpi_pop(world->queue, &item), LOGFUNNEL_OK);
        popped += world_deal(world, item.id) == world->self ? item.id : 0;
        cr_assert_eq(logfunnel_mpi_pop_relaxed_many(world->queue, 1, &item, 1, &count),
                     LOGFUNNEL_OK);
        popped += count * item.id;
    }
    return popped;
}

Test(threads, every_item_is_taken_once)
{
    struct world world;
    world_init(&world, MPI_COMM_WORLD);
    world.config.owner = world_deal;
    world_open(&world);
    atomic_bool stop = false;
    struct worker workers[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        workers[i] = (struct worker){.world = &world, .stop = &stop, .serial = i};
        cr_assert_eq(pthread_create(&workers[i].thread, NULL, churn, &workers[i]), 0);
        while (!workers[i].started) {
            sched_yield();
        }
    }
    uint64_t taken = pop_together(&world);
    stop = true;
    uint64_t balance = 0;
    for (size_t i = 0; i < THREADS; i++) {
        cr_assert_eq(pthread_join(workers[i].thread, NULL), 0);
        balance += workers[i].balance;
    }
    while (logfunnel_size(logfunnel_mpi_local(world.queue)) > 0) {
        taken += pop_local_id(&world);
    }
    cr_assert_eq(taken, balance);
    world_close(&world);
}
