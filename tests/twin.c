#include "twin.h"

#include <inttypes.h>

/* A passing Criterion assertion is slow, so hot checks call it only to fail. */
#define require(twin, condition)                                                                   \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail(twin, #condition, __func__);                                                      \
        }                                                                                          \
    } while (0)

static void fail(const struct twin *twin, const char *condition, const char *function)
{
    cr_assert_fail("%s: %s is false (seed %" PRIu64 ", order %d, levels %u, %zu items)", function,
                   condition, twin->config.seed, (int)twin->config.order, twin->config.levels,
                   twin->model.size);
}

void twin_assert_status(logfunnel_status actual, logfunnel_status expected, const char *call,
                        const char *file, int line)
{
    if (actual != expected) {
        cr_assert_fail("%s:%d: %s gave \"%s\", not \"%s\"", file, line, call,
                       logfunnel_strerror(actual), logfunnel_strerror(expected));
    }
}

logfunnel_config twin_shape(unsigned shape)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = shape % 2 ? LOGFUNNEL_MIN_FIRST : LOGFUNNEL_MAX_FIRST;
    config.levels = shape / 2;
    config.threads = 1;
    config.seed = shape + 1;
    return config;
}

void twin_open(struct twin *twin, logfunnel_config config)
{
    counting_allocator_init(&twin->memory);
    config.allocator = &twin->memory.interface;
    twin->config = config;
    twin->model = (struct model){.order = config.order, .max_size = config.max_size};
    assert_status(logfunnel_create(&config, &twin->queue), LOGFUNNEL_OK);
}

void twin_close(struct twin *twin)
{
    twin_check(twin);
    while (twin_call(twin, (struct call){.kind = CALL_POP}) == LOGFUNNEL_OK) {
    }
    twin_check(twin);
    logfunnel_destroy(twin->queue);
    require(twin, twin->memory.bytes == 0);
}

logfunnel_stats twin_check(struct twin *twin)
{
    logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
    require(twin, logfunnel_validate(twin->queue) == LOGFUNNEL_OK);
    require(twin, logfunnel_size(twin->queue) == twin->model.size);
    require(twin, logfunnel_get_stats(twin->queue, &stats) == LOGFUNNEL_OK);
    require(twin, stats.size == twin->model.size);
    require(twin, stats.bytes == twin->memory.bytes);
    return stats;
}

void twin_fill(struct twin *twin, size_t count)
{
    struct generator generator = {twin->config.seed};
    for (uint64_t id = 0; id < count; id++) {
        struct call call = {CALL_INSERT, id, generator_below(&generator, count), 0};
        require(twin, twin_call(twin, call) == LOGFUNNEL_OK);
    }
}

static void match(struct twin *twin, struct call call, struct outcome actual)
{
    struct outcome expected = model_run(&twin->model, call);
    require(twin, actual.status == expected.status);
    require(twin, actual.item.id == expected.item.id);
    require(twin, actual.item.priority == expected.item.priority);
}

logfunnel_status twin_call(struct twin *twin, struct call call)
{
    struct outcome actual = call_run(twin->queue, call);
    match(twin, call, actual);
    return actual.status;
}

logfunnel_status twin_apply(struct twin *twin, logfunnel_op op, const logfunnel_item *items,
                            size_t count)
{
    logfunnel_status results[TWIN_ROOM];
    logfunnel_status status = logfunnel_apply(twin->queue, op, items, count, results);
    bool full = false;
    for (size_t i = 0; i < count; i++) {
        require(twin, results[i] == model_run(&twin->model, call_from_op(op, items[i])).status);
        full |= results[i] == LOGFUNNEL_FULL;
    }
    require(twin, status == (full ? LOGFUNNEL_FULL : LOGFUNNEL_OK));
    return status;
}

size_t twin_pop_due(struct twin *twin, uint64_t limit, size_t room)
{
    logfunnel_item items[TWIN_ROOM];
    size_t count = SIZE_MAX;
    logfunnel_status status = logfunnel_pop_due(twin->queue, limit, items, room, &count);
    require(twin, count <= room);
    require(twin, status == (count ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY));
    for (size_t i = 0; i < count; i++) {
        require(twin, !model_better(&twin->model, limit, items[i].priority));
        match(twin, (struct call){.kind = CALL_POP}, (struct outcome){LOGFUNNEL_OK, items[i]});
    }
    const logfunnel_item *best = model_best(&twin->model);
    require(twin, count == room || !best || model_better(&twin->model, limit, best->priority));
    return count;
}

void twin_accept_relaxed(struct twin *twin, uint64_t slack, const logfunnel_item *items,
                         size_t count)
{
    require(twin, count > 0);
    for (size_t i = 0; i < count; i++) {
        struct call removal = call_from_op(LOGFUNNEL_OP_REMOVE, items[i]);
        match(twin, removal, (struct outcome){LOGFUNNEL_OK, items[i]});
    }
    const logfunnel_item *best = model_best(&twin->model);
    for (size_t i = 0; best && i < count; i++) {
        uint64_t taken = items[i].priority;
        uint64_t gap = taken > best->priority ? taken - best->priority : best->priority - taken;
        require(twin, gap <= slack || model_better(&twin->model, taken, best->priority));
    }
}

void twin_pop_relaxed(struct twin *twin, uint64_t slack)
{
    logfunnel_item item = {0, 0};
    logfunnel_status status = logfunnel_pop_relaxed(twin->queue, slack, &item);
    require(twin, status == (twin->model.size ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY));
    if (status == LOGFUNNEL_OK) {
        twin_accept_relaxed(twin, slack, &item, 1);
    }
}

void twin_pop_relaxed_many(struct twin *twin, uint64_t slack, size_t room)
{
    logfunnel_item items[TWIN_ROOM];
    size_t count = SIZE_MAX;
    logfunnel_status status = logfunnel_pop_relaxed_many(twin->queue, slack, items, room, &count);
    require(twin, status == (twin->model.size ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY));
    require(twin, count <= (status == LOGFUNNEL_OK ? room : 0));
    if (status == LOGFUNNEL_OK) {
        twin_accept_relaxed(twin, slack, items, count);
    }
}

/* Takes the item out of the model, so that a second visit finds none. */
static bool tick_off(void *twin, logfunnel_item item)
{
    match(twin, call_from_op(LOGFUNNEL_OP_REMOVE, item), (struct outcome){LOGFUNNEL_OK, item});
    return true;
}

void twin_for_each(struct twin *twin)
{
    struct model whole = twin->model;
    require(twin, logfunnel_for_each(twin->queue, tick_off, twin) == LOGFUNNEL_OK);
    require(twin, twin->model.size == 0);
    twin->model = whole;
}

void twin_clear(struct twin *twin)
{
    require(twin, logfunnel_clear(twin->queue) == LOGFUNNEL_OK);
    twin->model.size = 0;
    twin_check(twin);
}

size_t twin_trim(struct twin *twin)
{
    size_t before = twin->memory.bytes;
    require(twin, logfunnel_trim(twin->queue) == LOGFUNNEL_OK);
    size_t after = twin_check(twin).bytes;
    require(twin, after <= before);
    return after;
}
