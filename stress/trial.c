#include "trial.h"

#include <poll.h>

#include "support/counting_allocator.h"

enum { SHAPES = 2 * LOGFUNNEL_MAX_LEVELS, MAX_THREADS_HINT = 4, BRIEF_WAIT_NS = 20000 };

struct delivery {
    trial_receiver receive;
    void *context;
    size_t count;
};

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
    trial.order = config.order;

    harness_check(logfunnel_create(&config, &trial.queue) == LOGFUNNEL_OK);
    run(&trial);
    harness_check(logfunnel_validate(trial.queue) == LOGFUNNEL_OK);
    logfunnel_destroy(trial.queue);
    harness_check(memory.bytes == 0);
}

void trial_run_adjusted(struct harness_options options, void (*adjust)(logfunnel_config *),
                        void (*run)(const struct trial *))
{
    struct generator seeds = {options.seed};
    double deadline = harness_now() + options.seconds;
    for (unsigned number = 0; number < SHAPES || harness_now() < deadline; number++) {
        struct trial trial = {.threads = options.threads, .pass = number / SHAPES, .seeds = &seeds};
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

static size_t bytes_held(logfunnel *queue)
{
    logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
    harness_check(logfunnel_get_stats(queue, &stats) == LOGFUNNEL_OK);
    return stats.bytes;
}

bool trial_trim(const struct trial *trial)
{
    size_t before = bytes_held(trial->queue);
    harness_check(logfunnel_trim(trial->queue) == LOGFUNNEL_OK);
    return bytes_held(trial->queue) < before;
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

struct take trial_draw_take(struct generator *generator, uint64_t limit_or_slack)
{
    enum take_way way = (enum take_way)generator_below(generator, TAKE_WAYS);
    return (struct take){way, limit_or_slack, 1 + generator_below(generator, TRIAL_ROOM)};
}

static bool deliver_and_stop(void *context, const logfunnel_item *items, size_t count)
{
    struct delivery *delivery = context;
    for (size_t i = 0; i < count; i++) {
        delivery->receive(delivery->context, items[i]);
    }
    delivery->count += count;
    return false;
}

static size_t pop_batch(logfunnel *queue, struct take take, logfunnel_item *items)
{
    size_t count = 0;
    logfunnel_status status;
    if (take.way == TAKE_DUE) {
        status = logfunnel_pop_due(queue, take.limit_or_slack, items, take.room, &count);
    } else if (take.way == TAKE_RELAXED_MANY) {
        status = logfunnel_pop_relaxed_many(queue, take.limit_or_slack, items, take.room, &count);
    } else {
        status = take.way == TAKE_POP ? logfunnel_pop(queue, items)
                                      : logfunnel_pop_relaxed(queue, take.limit_or_slack, items);
        count = status == LOGFUNNEL_OK;
    }
    harness_check(status == (count != 0 ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY));
    harness_check(count <= take.room);
    return count;
}

static size_t wait_briefly(const struct trial *trial, enum take_way way, logfunnel_item *item)
{
    logfunnel_status status = way == TAKE_WAIT
                                  ? logfunnel_pop_wait(trial->queue, BRIEF_WAIT_NS, item)
                                  : logfunnel_wait_due(trial->queue, BRIEF_WAIT_NS, item);
    if (way == TAKE_WAIT_DUE && trial->order == LOGFUNNEL_MAX_FIRST) {
        harness_check(status == LOGFUNNEL_INVALID);
    } else {
        harness_check(status == LOGFUNNEL_OK || status == LOGFUNNEL_TIMED_OUT);
    }
    return status == LOGFUNNEL_OK;
}

size_t trial_take(const struct trial *trial, struct take take, trial_receiver receive,
                  void *context)
{
    struct delivery delivery = {receive, context, 0};
    if (take.way == TAKE_WORK) {
        harness_check(logfunnel_work(trial->queue, take.limit_or_slack, deliver_and_stop,
                                     &delivery) == LOGFUNNEL_OK);
    } else if (take.way == TAKE_WAIT || take.way == TAKE_WAIT_DUE) {
        logfunnel_item item;
        deliver_and_stop(&delivery, &item, wait_briefly(trial, take.way, &item));
    } else {
        logfunnel_item items[TRIAL_ROOM];
        deliver_and_stop(&delivery, items, pop_batch(trial->queue, take, items));
    }
    return delivery.count;
}
