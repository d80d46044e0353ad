/* Two pinned threads pass a counter back and forth. The fastest round is the undisturbed one. */
#include "experiments.h"
#include "sample.h"

#include "platform/compiler.h"

#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { TRIPS = 200, DURATION_NS = 1000000000 };

/* Odd: the partner's turn. */
static alignas(LF_CACHE_LINE) _Atomic uint64_t ball;
static const uint64_t game_over = UINT64_MAX;

static void *return_ball(void *unused)
{
    for (uint64_t seen = 0; seen != game_over; seen = atomic_load(&ball)) {
        if (seen % 2 == 1) {
            atomic_store_explicit(&ball, seen + 1, memory_order_release);
        }
    }
    return unused;
}

static double serve_round(void)
{
    uint64_t start = logfunnel_now();
    uint64_t count = atomic_load(&ball);
    for (unsigned trip = 0; trip < TRIPS; trip++, count += 2) {
        atomic_store_explicit(&ball, count + 1, memory_order_release);
        while (atomic_load(&ball) != count + 2) {
        }
    }
    return (double)(logfunnel_now() - start) / (2 * TRIPS);
}

/* Pins a thread to the first allowed CPU from `cpu` on, and returns that CPU. */
static size_t pin(pthread_t thread, const cpu_set_t *allowed, size_t cpu)
{
    while (!CPU_ISSET(cpu, allowed)) {
        cpu++;
    }
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(cpu, &one);
    sample_require(pthread_setaffinity_np(thread, sizeof one, &one) == 0, "cannot pin a thread");
    return cpu;
}

double transfer_measure(void)
{
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) < 2) {
        return 0;
    }
    pthread_t partner;
    sample_require(pthread_create(&partner, NULL, return_ball, NULL) == 0, "cannot start a thread");
    pin(partner, &allowed, pin(pthread_self(), &allowed, 0) + 1);
    double fastest = INFINITY;
    for (uint64_t end = logfunnel_now() + DURATION_NS; logfunnel_now() < end;) {
        fastest = fmin(fastest, serve_round());
    }
    atomic_store(&ball, game_over);
    pthread_join(partner, NULL);
    return fastest;
}
