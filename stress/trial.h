/* A stress program is a series of trials, each on a new queue of another depth or order. */
#ifndef STRESS_TRIAL_H
#define STRESS_TRIAL_H

#include <logfunnel.h>
#include <stdatomic.h>

#include "harness.h"

enum { TRIAL_ROOM = 24 }; /* the largest batch asked for: about one base heap */

struct trial {
    logfunnel *queue;
    logfunnel_order order;
    unsigned threads;
    unsigned pass; /* how often every shape has run before */
    struct generator *seeds;
};

enum take_way {
    TAKE_RELAXED,
    TAKE_RELAXED_MANY,
    TAKE_POP,
    TAKE_DUE,
    TAKE_WORK,
    TAKE_WAIT,
    TAKE_WAIT_DUE,
    TAKE_WAYS
};

struct take {
    enum take_way way;
    uint64_t limit_or_slack;
    size_t room; /* 1 to TRIAL_ROOM; `work` picks its own */
};

typedef void (*trial_receiver)(void *context, logfunnel_item item);

/* Runs every shape once, however slow the machine, and goes on until the time is up. After each
 * trial the queue must validate and give back all its memory. */
void trial_run_all(struct harness_options options, void (*run)(const struct trial *));

/* The same, but `adjust` has the last word on each queue's config. */
void trial_run_adjusted(struct harness_options options, void (*adjust)(logfunnel_config *),
                        void (*run)(const struct trial *));

/* An adjustment: the queue is min-first, as one of deadlines must be. */
void trial_hold_deadlines(logfunnel_config *config);

/* Trims, and tells whether the queue then held less memory than before. */
bool trial_trim(const struct trial *trial);

/* Adds `count` ids from `first`, each its own priority. No other thread may add or remove them. */
void trial_insert_range(const struct trial *trial, uint64_t first, size_t count);

/* Removes what trial_insert_range added. */
void trial_remove_range(const struct trial *trial, uint64_t first, size_t count);

/* Polls the timer descriptor once, and pops an item if one is due. */
bool trial_poll(const struct trial *trial, int timeout_ms, logfunnel_item *item);

/* Turns a rank, of which the larger is better in both orders, into a priority, and back. */
uint64_t trial_orient(const struct trial *trial, uint64_t rank);

/* Draws any way to pop, with any room. */
struct take trial_draw_take(struct generator *generator, uint64_t limit_or_slack);

/* Pops one batch, hands each item to `receive`, and returns their number. */
size_t trial_take(const struct trial *trial, struct take take, trial_receiver receive,
                  void *context);

/* Counts are relaxed, so that they lend the library no ordering that would hide a race. */
static inline size_t count_add(atomic_size_t *count, size_t amount)
{
    return atomic_fetch_add_explicit(count, amount, memory_order_relaxed);
}

static inline size_t count_read(const atomic_size_t *count)
{
    return atomic_load_explicit(count, memory_order_relaxed);
}

#endif
