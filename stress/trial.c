#include "trial.h"

#include "support/counting_allocator.h"

enum { SHAPES = 2 * LOGFUNNEL_MAX_LEVELS, MAX_THREADS_HINT = 4 };

struct delivery {
    trial_receiver receive;
    void *context;
    size_t count;
};

static void run_shape(struct trial trial, unsigned shape, void (*run)(const struct trial *))
{
    struct counting_allocator memory;
    counting_allocator_init(&memory);
    trial.order = shape % 2 ? LOGFUNNEL_MIN_FIRST : LOGFUNNEL_MAX_FIRST;
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = trial.order;
    config.levels = 1 + shape / 2;
    config.threads = 1 + (unsigned)generator_below(trial.seeds, MAX_THREADS_HINT);
    config.seed = generator_next(trial.seeds);
    config.allocator = &memory.interface;

    harness_check(logfunnel_create(&config, &trial.queue) == LOGFUNNEL_OK);
    run(&trial);
    harness_check(logfunnel_validate(trial.queue) == LOGFUNNEL_OK);
    logfunnel_destroy(trial.queue);
    harness_check(memory.bytes == 0);
}

void trial_run_all(struct harness_options options, void (*run)(const struct trial *))
{
    struct generator seeds = {options.seed};
    double deadline = harness_now() + options.seconds;
    for (unsigned number = 0; number < SHAPES || harness_now() < deadline; number++) {
        struct trial trial = {.threads = options.threads, .pass = number / SHAPES, .seeds = &seeds};
        run_shape(trial, number % SHAPES, run);
    }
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

size_t trial_take(const struct trial *trial, struct take take, trial_receiver receive,
                  void *context)
{
    struct delivery delivery = {receive, context, 0};
    if (take.way == TAKE_WORK) {
        harness_check(logfunnel_work(trial->queue, take.limit_or_slack, deliver_and_stop,
                                     &delivery) == LOGFUNNEL_OK);
    } else {
        logfunnel_item items[TRIAL_ROOM];
        deliver_and_stop(&delivery, items, pop_batch(trial->queue, take, items));
    }
    return delivery.count;
}
