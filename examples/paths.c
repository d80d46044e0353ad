/* paths.c */
#include <logfunnel.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

enum { SIDE = 100, VERTICES = SIDE * SIDE, THREADS = 4, SLACK = 40 };

static logfunnel *queue;
static _Atomic uint64_t distances[VERTICES];
static atomic_bool failed;

static void relax(uint64_t vertex, uint64_t distance)
{
    uint64_t known = distances[vertex];
    while (distance < known) {
        if (atomic_compare_exchange_weak(&distances[vertex], &known, distance)) {
            if (logfunnel_offer(queue, vertex, distance) == LOGFUNNEL_NO_MEMORY) failed = true;
            return;
        }
    }
}

/* The graph is a grid, with weights from 1 to 101. Put your own arcs here. */
static void follow(logfunnel_item from, uint64_t to)
{
    relax(to, from.priority + 1 + (from.id * from.id + 7 * to) % 101);
}

static bool expand(void *unused, const logfunnel_item *batch, size_t count)
{
    (void)unused;
    for (size_t i = 0; i < count; i++) {
        uint64_t vertex = batch[i].id;
        if (batch[i].priority > distances[vertex]) continue; /* a shorter way has been found */
        if (vertex % SIDE > 0) follow(batch[i], vertex - 1);
        if (vertex % SIDE < SIDE - 1) follow(batch[i], vertex + 1);
        if (vertex >= SIDE) follow(batch[i], vertex - SIDE);
        if (vertex < VERTICES - SIDE) follow(batch[i], vertex + SIDE);
    }
    return !failed;
}

static void *search(void *unused)
{
    logfunnel_work(queue, SLACK, expand, NULL);
    return unused;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    if (logfunnel_create(&config, &queue) != LOGFUNNEL_OK) return 1;
    for (int i = 0; i < VERTICES; i++) distances[i] = UINT64_MAX;
    relax(0, 0);

    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        if (pthread_create(&threads[i], NULL, search, NULL) != 0) return 1;
    }
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    logfunnel_destroy(queue);
    if (failed) return 1;

    unsigned long long sum = 0;
    for (int i = 0; i < VERTICES; i++) sum += distances[i];
    printf("far corner: %d\nsum of all distances: %llu\n", (int)distances[VERTICES - 1], sum);
}
