#include "trial.h"

#include <poll.h>
#include <time.h>

enum { SHAPES = 2 * LOGFUNNEL_MAX_LEVELS, MAX_THREADS_HINT = 4, LONGEST_PAUSE_NS = 300000 };
enum { LARGE_THREADS_HINT = 128 };
enum { SMALL_RESERVE = 64, RESERVE_DOUBLINGS = 6 };

static logfunnel_stats stats_of(const struct trial *trial)
{
    logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
    harness_check(logfunnel_get_stats(trial->queue, &stats) == LOGFUNNEL_OK);
    return stats;
}

void trial_reserve(const struct trial *trial, struct generator *generator)
{
    size_t count = 1 + generator_below(generator, SMALL_RESERVE);
    count <<= generator_below(generator, RESERVE_DOUBLINGS);
    harness_check(logfunnel_reserve(trial->queue, count) == LOGFUNNEL_OK);
}

struct trial trial_open(const struct trial *trial, logfunnel_config config)
{
    struct trial opened = *trial;
    opened.config = config;
    opened.order = config.order;
    harness_check(logfunnel_create(&config, &opened.queue) == LOGFUNNEL_OK);
    if ((trial->number + trial->pass) % 2 == 1) {
        trial_reserve(&opened, trial->seeds);
    }
    return opened;
}

void trial_close(const struct trial *trial)
{
    harness_check(logfunnel_validate(trial->queue) == LOGFUNNEL_OK);
    logfunnel_destroy(trial->queue);
}

static void run_shape(struct trial trial, unsigned shape, void (*adjust)(logfunnel_config *),
                      void (*run)(const struct trial *))
{
    struct counting_allocator memory;
    counting_allocator_init(&memory);
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = shape % 2 ? LOGFUNNEL_MIN_FIRST : LOGFUNNEL_MAX_FIRST;
    config.levels = 1 + shape / 2;
    config.threads = 1 + (unsigned)generator_below(trial.seeds, MAX_THREADS_HINT);
    config.seed = generator_next(trial.seeds);
    config.allocator = &memory.interface;
    if (adjust != NULL) {
        adjust(&config);
    }
    trial.memory = &memory;
    trial = trial_open(&trial, config);
    run(&trial);
    trial_close(&trial);
    harness_check(memory.bytes == 0);
}

void trial_run_adjusted(struct harness_options options, void (*adjust)(logfunnel_config *),
                        void (*run)(const struct trial *))
{
    struct generator seeds = {options.seed};
    double deadline = harness_now() + options.seconds;
    for (unsigned number = 0; number < SHAPES || harness_now() < deadline; number++) {
        struct trial trial = {
            .threads = options.threads, .number = number, .pass = number / SHAPES, .seeds = &seeds};
        run_shape(trial, number % SHAPES, adjust, run);
    }
}

void trial_run_all(struct harness_options options, void (*run)(const struct trial *))
{
    trial_run_adjusted(options, NULL, run);
}

void trial_hold_deadlines(logfunnel_config *config)
{
    config->order = LOGFUNNEL_MIN_FIRST;
}

void trial_vary_machine(logfunnel_config *config)
{
    config->threads = config->seed % 2 ? config->threads : LARGE_THREADS_HINT;
}

unsigned trial_share(const struct trial *trial, unsigned steps)
{
    return trial->threads <= MAX_THREADS_HINT ? steps : steps * MAX_THREADS_HINT / trial->threads;
}

logfunnel_status trial_add(const struct trial *trial, struct generator *generator,
                           logfunnel_item *item)
{
    return generator_below(generator, 2) ? logfunnel_push(trial->queue, item->priority, &item->id)
                                         : logfunnel_insert(trial->queue, item->id, item->priority);
}

void trial_maybe_pause(struct generator *generator)
{
    if (generator_below(generator, 2)) {
        nanosleep(&(struct timespec){0, (long)generator_below(generator, LONGEST_PAUSE_NS)}, NULL);
    }
}

bool trial_trim(const struct trial *trial)
{
    size_t before = stats_of(trial).bytes;
    harness_check(logfunnel_trim(trial->queue) == LOGFUNNEL_OK);
    return stats_of(trial).bytes < before;
}

void trial_insert_range(const struct trial *trial, uint64_t first, size_t count)
{
    for (uint64_t id = first; id < first + count; id++) {
        harness_check(logfunnel_insert(trial->queue, id, id) == LOGFUNNEL_OK);
    }
}

void trial_remove_range(const struct trial *trial, uint64_t first, size_t count)
{
    for (uint64_t id = first; id < first + count; id++) {
        harness_check(logfunnel_remove(trial->queue, id, NULL) == LOGFUNNEL_OK);
    }
}

bool trial_poll(const struct trial *trial, int timeout_ms, logfunnel_item *item)
{
    struct pollfd timer = {.events = POLLIN};
    harness_check(logfunnel_timer_fd(trial->queue, &timer.fd) == LOGFUNNEL_OK);
    int ready = poll(&timer, 1, timeout_ms);
    harness_check(ready >= 0);
    size_t count = 0;
    return ready != 0 &&
           logfunnel_pop_due(trial->queue, logfunnel_now(), item, 1, &count) == LOGFUNNEL_OK;
}

uint64_t trial_orient(const struct trial *trial, uint64_t rank)
{
    return trial->order == LOGFUNNEL_MAX_FIRST ? rank : ~rank;
}
