/* A stress program is a series of trials, each on a new queue of another depth or order. */
#ifndef STRESS_TRIAL_H
#define STRESS_TRIAL_H

#include <logfunnel.h>
#include <stdatomic.h>

#include "harness.h"
#include "support/counting_allocator.h"

enum { TRIAL_ROOM = 24 }; /* the largest batch asked for: about one base heap */

struct trial {
    logfunnel *queue;
    logfunnel_order order;
    unsigned threads;
    unsigned number; /* from 0 */
    unsigned pass;   /* how often every shape has run before */
    struct generator *seeds;
    logfunnel_config config;
    struct counting_allocator *memory;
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

/* Runs every shape once, however slow the machine, and goes on until the time is up. Half the
 * queues start with a reserve. After each trial the queue must validate and free its memory. */
void trial_run_all(struct harness_options options, void (*run)(const struct trial *));

/* The same, but `adjust` has the last word on each queue's config. */
void trial_run_adjusted(struct harness_options options, void (*adjust)(logfunnel_config *),
                        void (*run)(const struct trial *));

/* An adjustment: the queue is min-first, as one of deadlines must be. */
void trial_hold_deadlines(logfunnel_config *config);

/* An adjustment: about half the queues are made as on a machine with 128 CPUs. */
void trial_vary_machine(logfunnel_config *config);

/* A thread's share of the steps: all of them up to four threads, and fewer in a crowd. */
unsigned trial_share(const struct trial *trial, unsigned steps);

/* The same trial on one more queue, which `trial_close` validates and destroys. */
struct trial trial_open(const struct trial *trial, logfunnel_config config);

void trial_close(const struct trial *trial);

/* Reserves for a random count: enough for one stripe, for some, or for spares in all of them. */
void trial_reserve(const struct trial *trial, struct generator *generator);

/* Inserts the item, or pushes its priority and stores the new id in it. */
logfunnel_status trial_add(const struct trial *trial, struct generator *generator,
                           logfunnel_item *item);

/* Half the time, gives waiters the time to fall asleep. Else they are caught on their way. */
void trial_maybe_pause(struct generator *generator);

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

/* Removes up to `most` items of the best priority by any kind of call, and returns their number. */
size_t trial_remove_best(const struct trial *trial, struct generator *generator, size_t most);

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
