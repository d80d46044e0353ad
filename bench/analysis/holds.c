/* One thread plays every core in turn, on a queue shaped for that many. */
#include "experiments.h"
#include "subject.h"
#include "trace.h"

#include "calls/relaxed_batch.h"
#include "funnel/funnel.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    FEWEST_CORES = 8,
    MOST_CORES = 128,
    ROUNDS = 7,
    /* All the rounds of a pop then take under a third of the queue. */
    SIZE_PER_ROUND_ITEM = 100,
    BASKET = 32,
    /* Slacks, as the number of items that they cover. */
    WIDE_SLACK = 10000,
    NARROW_SLACK = 100,
};

typedef struct trial {
    logfunnel *queue;
    size_t size;
    lf_home home;
    uint64_t rising;
} trial;

/* Makes one call, and returns the number of items that it handled. */
typedef size_t call_fn(trial *t);

static size_t random_write(trial *t)
{
    subject_check(logfunnel_update(t->queue, sample_draw() % t->size, sample_draw()));
    return 1;
}

static size_t rising_write(trial *t)
{
    subject_check(logfunnel_put(t->queue, sample_draw() % t->size, t->rising++));
    return 1;
}

static size_t exact_pop(trial *t)
{
    logfunnel_item item;
    subject_check(logfunnel_pop(t->queue, &item));
    return 1;
}

/* Moves to the next core's home, and to its thread slot in the queue. */
static void play_next_core(trial *t)
{
    t->home = (lf_home){.slot = t->home.slot + 1, .slots = t->home.slots};
    lf_thread_ticket = t->home.slot % t->home.slots + 1;
}

static uint64_t slack_covering(const trial *t, size_t items)
{
    return UINT64_MAX / t->size * lf_min(items, t->size);
}

static size_t push(trial *t)
{
    play_next_core(t);
    subject_check(logfunnel_push(t->queue, sample_draw(), NULL));
    return 1;
}

static size_t relaxed_event(trial *t)
{
    logfunnel_item item;
    play_next_core(t);
    subject_check(logfunnel_pop_relaxed(t->queue, slack_covering(t, WIDE_SLACK), &item));
    subject_check(logfunnel_push(t->queue, sample_draw() % item.priority, NULL));
    return 1;
}

static size_t relaxed_pop(trial *t, size_t slack_items)
{
    logfunnel_item items[BASKET];
    uint64_t slack = slack_covering(t, slack_items);
    play_next_core(t);
    lf_output output = {.items = items, .room = BASKET};
    sample_require(lf_relaxed_take(t->queue, &t->home, (lf_tolerance){.slack = slack}, &output),
                   "the queue ran empty");
    return output.count;
}

static size_t wide_pop(trial *t)
{
    return relaxed_pop(t, WIDE_SLACK);
}

static size_t narrow_pop(trial *t)
{
    return relaxed_pop(t, NARROW_SLACK);
}

static int compare(const void *a, const void *b)
{
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

static double median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare);
    return count == 0 ? 0 : values[count / 2];
}

static double clock_cost(void)
{
    double costs[ROUNDS];
    for (unsigned round = 0; round < ROUNDS; round++) {
        uint64_t start = logfunnel_now();
        costs[round] = (double)(logfunnel_now() - start);
    }
    return median(costs, ROUNDS);
}

static double run_round(trial *t, call_fn *call)
{
    size_t items = 0;
    while (items <= t->size / SIZE_PER_ROUND_ITEM) {
        items += call(t);
    }
    return (double)items;
}

static void print_call_time(trial *t, call_fn *call)
{
    double times[ROUNDS];
    for (unsigned round = 0; round < ROUNDS; round++) {
        uint64_t start = logfunnel_now();
        double items = run_round(t, call);
        times[round] = (double)(logfunnel_now() - start) / items;
    }
    printf(",%.4g", median(times, ROUNDS));
}

/* Prints, for each item handled: the visits, the lines written and the time held. */
static void print_lock(trial *t, call_fn *call, lock_kind kind)
{
    double times[ROUNDS];
    size_t visited_rounds = 0;
    double visits = 0;
    double lines = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        trace_start(t->queue, kind);
        double items = run_round(t, call);
        lock_totals lock = trace_stop().locks[kind];
        if (lock.visits != 0) {
            double held = (double)lock.nanoseconds / (double)lock.visits - clock_cost();
            times[visited_rounds++] = held > 0 ? held : 0;
        }
        visits += (double)lock.visits / items;
        lines += (double)lock.lines / items;
    }
    printf(",%.4g,%.4g,%.4g", visits / ROUNDS, lines / ROUNDS,
           median(times, visited_rounds) * visits / ROUNDS);
}

static void print_row(const char *name, call_fn *call, size_t size, unsigned depth, unsigned cores)
{
    trial t = {subject_create(size, depth, cores), size, {.slots = cores}, 0};
    logfunnel_item best;
    subject_check(logfunnel_peek(t.queue, &best));
    t.rising = best.priority + 1;

    printf("%s,%u,%u,%u", name, cores, t.queue->geometry.stripes, depth);
    print_call_time(&t, call);
    for (lock_kind kind = 0; kind < LOCK_KINDS; kind++) {
        print_lock(&t, call, kind);
    }
    putchar('\n');
    logfunnel_destroy(t.queue);
}

void holds_header(void)
{
    puts("workload,cores,stripes,depth,ns,lower_visits,lower_lines,lower_ns,"
         "stripe_visits,stripe_lines,stripe_ns,top_visits,top_lines,top_ns");
}

void holds_run(size_t size, unsigned depth)
{
    for (unsigned cores = FEWEST_CORES; cores <= MOST_CORES; cores *= 2) {
        print_row("random write", random_write, size, depth, cores);
        print_row("rising write", rising_write, size, depth, cores);
        print_row("push", push, size, depth, cores);
        print_row("exact pop", exact_pop, size, depth, cores);
        print_row("relaxed pop (wide)", wide_pop, size, depth, cores);
        print_row("relaxed pop (narrow)", narrow_pop, size, depth, cores);
        print_row("relaxed event", relaxed_event, size, depth, cores);
    }
}
