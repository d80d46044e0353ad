/*
 * Records short rounds of concurrent calls, and checks that each is linearizable. Between rounds
 * one thread reads the whole queue. That reading ends one history, and is the next one's start.
 */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "checker.h"
#include "coverage.h"
#include "harness.h"
#include "scenario.h"

enum {
    ROUNDS_PER_QUEUE = 4,
    FEWEST_ROUNDS = 400,   /* so that a slow build, too, meets a range of scenarios */
    PATIENT_ROUNDS = 2000, /* before it fails for something that it never met */
    EXIT_SKIPPED = 77,
};

/* Long enough for a sleeping thread to wake on another core. */
static const double PARTNER_WAIT_SECONDS = 1e-3;

/* Within a round each thread writes its own transcript only. Between rounds the leader owns it all.
 */
struct run {
    struct harness_options options;
    struct generator generator;
    pthread_barrier_t barrier;
    atomic_size_t joined;
    atomic_size_t arrived;
    double deadline;
    bool finished;
    struct scenario scenario;
    size_t queue_rounds;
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

/* Checks the history, and begins the next where it ends. */
static void check_history(struct run *run)
{
    struct verdict verdict = checker_run(&run->history, &run->contents);
    if (!verdict.legal) {
        history_print(&run->history, verdict.furthest, stderr);
        scenario_print(&run->scenario, stderr);
        fprintf(stderr, "Round %zu is not linearizable.\n", run->coverage.rounds);
    }
    harness_check(verdict.legal);
    history_clear(&run->history);
    run->history.initial = run->contents;
}

static struct recorder at_rest(struct run *run)
{
    return scenario_recorder(&run->scenario, &run->history, HISTORY_AT_REST);
}

static void start_queue(struct run *run)
{
    run->scenario = scenario_create(&run->generator, run->options.threads, &run->history);
    run->queue_rounds = 0;
    check_history(run);
}

static void end_queue(struct run *run)
{
    record_destroy(at_rest(run));
    check_history(run);
}

static void prepare_round(struct run *run)
{
    run->scenario.growing = run->queue_rounds++ % 2 == 0;
    run->heaps = count_heaps(run->scenario.queue);
    atomic_store_explicit(&run->arrived, 0, memory_order_relaxed);
}

static void check_round(struct run *run)
{
    coverage_add(&run->coverage, &run->history, run->heaps, count_heaps(run->scenario.queue));
    /* No reading shows which of two racing limits won, so the next round starts from a new one. */
    if (run->scenario.config.max_size != 0) {
        record_set_max_size(at_rest(run), run->scenario.config.max_size);
    }
    record_visit(at_rest(run), FORM_ENTRY);
    check_history(run);
    harness_check(logfunnel_size(run->scenario.queue) == run->contents.size);
    harness_check(logfunnel_validate(run->scenario.queue) == LOGFUNNEL_OK);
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
    bool began_ended = run->history.initial.closed || run->history.initial.stopped;
    check_round(run);
    if (began_ended || run->queue_rounds == ROUNDS_PER_QUEUE) {
        end_queue(run);
        start_queue(run);
    }
    size_t rounds = coverage_is_complete(&run->coverage) ? FEWEST_ROUNDS : PATIENT_ROUNDS;
    run->finished = harness_now() > run->deadline && run->coverage.rounds >= rounds;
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
            scenario_play(&run->scenario, &thread->generator, &run->history, (unsigned)lane);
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
    start_queue(&run);
    prepare_round(&run);
    harness_run(play_rounds, &run, &seeds);
    pthread_barrier_destroy(&run.barrier);
    end_queue(&run);

    coverage_print(&run.coverage, stdout);
    fflush(stdout);
    cpu_set_t cores = allowed_cores();
    if (run.coverage.seen[SEEN_OVERLAP] == 0 && CPU_COUNT(&cores) == 1) {
        puts("Skipped: on one core, no calls overlapped.");
        return EXIT_SKIPPED;
    }
    harness_check(coverage_is_complete(&run.coverage));
    return EXIT_SUCCESS;
}
