/*
 * Records short rounds of concurrent calls, and checks that each is linearizable. Between rounds
 * one thread reads the whole queue. That reading ends one history, and is the next one's start.
 */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "checker.h"
#include "harness.h"
#include "scenario.h"

enum {
    ROUNDS_PER_QUEUE = 4,
    FEWEST_ROUNDS = 240, /* so that a slow build, too, meets a range of scenarios */
    AT_REST = HISTORY_THREADS,
    EXIT_SKIPPED = 77,
};

/* Long enough for a sleeping thread to wake on another core. */
static const double PARTNER_WAIT_SECONDS = 1e-3;

/* Evidence that the run met what it is meant to test. */
struct coverage {
    size_t rounds;
    size_t events;
    size_t overlaps;
    size_t refusals; /* FULL */
    size_t timeouts;
    size_t closed;       /* calls that said CLOSED */
    size_t heaps_gained; /* over whole rounds, so at most the number of splits */
    size_t heaps_lost;   /* likewise for merges */
};

/* Within a round each thread writes its own lane only. Between rounds the leader owns it all. */
struct run {
    struct harness_options options;
    struct generator generator;
    pthread_barrier_t barrier;
    atomic_size_t joined;
    atomic_size_t arrived;
    double deadline;
    bool finished;
    struct scenario scenario;
    size_t heaps;
    struct model contents;
    struct history history;
    struct coverage coverage;
};

static size_t count_heaps(logfunnel *queue)
{
    logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
    harness_check(logfunnel_get_stats(queue, &stats) == LOGFUNNEL_OK);
    return stats.nodes[0];
}

static void prepare_round(struct run *run)
{
    run->history.starts_closed = history_ends_closed(&run->history);
    history_clear(&run->history);
    if (run->coverage.rounds % ROUNDS_PER_QUEUE == 0) {
        logfunnel_destroy(run->scenario.queue);
        run->history.starts_closed = false;
        run->scenario = scenario_create(&run->generator, run->options.threads);
        scenario_read(&run->scenario, &run->history.lanes[AT_REST], &run->contents);
        history_clear(&run->history);
    } else {
        run->scenario.growing = !run->scenario.growing;
    }
    run->history.initial = run->contents;
    run->heaps = count_heaps(run->scenario.queue);
    atomic_store_explicit(&run->arrived, 0, memory_order_relaxed);
}

static void check_round(struct run *run)
{
    scenario_read(&run->scenario, &run->history.lanes[AT_REST], &run->contents);
    struct verdict verdict = checker_run(&run->history);
    if (!verdict.legal) {
        history_print(&run->history, verdict.furthest, stderr);
        scenario_print(&run->scenario, stderr);
        fprintf(stderr, "Round %zu is not linearizable.\n", run->coverage.rounds);
    }
    harness_check(verdict.legal);
    harness_check(logfunnel_size(run->scenario.queue) == run->contents.size);
    harness_check(logfunnel_validate(run->scenario.queue) == LOGFUNNEL_OK);
}

static void count_round(struct run *run)
{
    struct coverage *coverage = &run->coverage;
    size_t heaps = count_heaps(run->scenario.queue);
    coverage->rounds++;
    coverage->overlaps += history_overlaps(&run->history);
    coverage->heaps_gained += heaps > run->heaps ? heaps - run->heaps : 0;
    coverage->heaps_lost += heaps < run->heaps ? run->heaps - heaps : 0;
    for (size_t thread = 0; thread < HISTORY_THREADS; thread++) {
        const struct lane *lane = &run->history.lanes[thread];
        coverage->events += lane->count;
        for (size_t i = 0; i < lane->count; i++) {
            coverage->refusals += lane->events[i].outcome.status == LOGFUNNEL_FULL;
            coverage->timeouts += lane->events[i].outcome.status == LOGFUNNEL_TIMED_OUT;
            coverage->closed += lane->events[i].outcome.status == LOGFUNNEL_CLOSED;
        }
    }
}

static bool is_covered(const struct coverage *coverage)
{
    return coverage->overlaps > 0 && coverage->refusals > 0 && coverage->heaps_gained > 0 &&
           coverage->heaps_lost > 0 && coverage->timeouts > 0 && coverage->closed > 0;
}

/* Threads leave a barrier one by one, so they set off in pairs. Relaxed: it must order nothing. */
static void await_partner(struct run *run)
{
    size_t place = atomic_fetch_add_explicit(&run->arrived, 1, memory_order_relaxed) + 1;
    if (place % 2 == 0 || place == run->scenario.threads) {
        return;
    }
    double deadline = harness_now() + PARTNER_WAIT_SECONDS;
    while (atomic_load_explicit(&run->arrived, memory_order_relaxed) == place &&
           harness_now() < deadline) {
    }
}

static cpu_set_t allowed_cores(void)
{
    cpu_set_t cores;
    harness_check(sched_getaffinity(0, sizeof cores, &cores) == 0);
    return cores;
}

/* Left alone, the system wakes briefly running threads on one core, where they never overlap. */
static void spread_over_cores(size_t lane)
{
    cpu_set_t cores = allowed_cores();
    size_t chosen = lane % (size_t)CPU_COUNT(&cores);
    size_t seen = 0;
    for (size_t core = 0; core < CPU_SETSIZE; core++) {
        if (CPU_ISSET(core, &cores) && seen++ != chosen) {
            CPU_CLR(core, &cores);
        }
    }
    harness_check(sched_setaffinity(0, sizeof cores, &cores) == 0);
}

static void end_round(struct run *run)
{
    check_round(run);
    count_round(run);
    run->finished = harness_now() > run->deadline && run->coverage.rounds >= FEWEST_ROUNDS;
    prepare_round(run);
}

static void play_rounds(struct harness_thread *thread)
{
    struct run *run = thread->context;
    size_t lane = atomic_fetch_add_explicit(&run->joined, 1, memory_order_relaxed);
    spread_over_cores(lane);
    while (!run->finished) {
        if (lane < run->scenario.threads) {
            await_partner(run);
            scenario_play(&run->scenario, &thread->generator, &run->history.lanes[lane]);
        }
        pthread_barrier_wait(&run->barrier);
        if (lane == 0) {
            end_round(run);
        }
        pthread_barrier_wait(&run->barrier);
    }
}

int main(int argc, char **argv)
{
    static struct run run;
    run.options = harness_start(argc, argv);
    if (run.options.threads < 2 || run.options.threads > HISTORY_THREADS) {
        fprintf(stderr, "--threads must be from 2 to %d\n", HISTORY_THREADS);
        return EXIT_FAILURE;
    }
    run.generator.state = run.options.seed;
    run.deadline = harness_now() + run.options.seconds;
    struct generator seeds = {generator_next(&run.generator)};
    harness_check(pthread_barrier_init(&run.barrier, NULL, run.options.threads) == 0);
    prepare_round(&run);
    harness_run(play_rounds, &run, &seeds);
    pthread_barrier_destroy(&run.barrier);
    logfunnel_destroy(run.scenario.queue);

    const struct coverage *seen = &run.coverage;
    printf("%zu rounds, %zu events, %zu overlapped, %zu FULL, %zu TIMED_OUT, %zu CLOSED, "
           "at least %zu splits and %zu merges\n",
           seen->rounds, seen->events, seen->overlaps, seen->refusals, seen->timeouts, seen->closed,
           seen->heaps_gained, seen->heaps_lost);
    fflush(stdout);
    cpu_set_t cores = allowed_cores();
    if (seen->overlaps == 0 && CPU_COUNT(&cores) == 1) {
        puts("Skipped: on one core, no calls overlapped.");
        return EXIT_SKIPPED;
    }
    harness_check(is_covered(seen));
    return EXIT_SUCCESS;
}
