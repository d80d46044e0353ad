#include "twin.h"

#include <inttypes.h>
#include <string.h>

#include "support/watch.h"

/* A passing Criterion assertion is slow, so hot checks call it only to fail. */
#define require(twin, condition)                                                                   \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail(twin, #condition, __func__);                                                      \
        }                                                                                          \
    } while (0)

static void fail(const struct twin *twin, const char *condition, const char *function)
{
    const logfunnel_config *config = &twin->config;
    cr_assert_fail("%s: %s is false (seed %" PRIu64
                   ", order %d, levels %u, ties %d, flags %u, %zu items)",
                   function, condition, config->seed, (int)config->order, config->levels,
                   (int)config->ties, config->flags, twin->model.size);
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
    config.on_drop = watch_drop;
    twin->config = config;
    twin->transcript = (struct transcript){0};
    twin->stop = (logfunnel_stop)LOGFUNNEL_STOP_INIT;
    model_init(&twin->model, &config);
    assert_status(logfunnel_create(&config, &twin->queue), LOGFUNNEL_OK);
}

void twin_close(struct twin *twin)
{
    twin_check(twin);
    while (twin_call(twin, (struct call){.kind = CALL_POP}) == LOGFUNNEL_OK) {
    }
    twin_destroy(twin);
}

void twin_destroy(struct twin *twin)
{
    twin_check(twin);
    record_destroy(twin_recorder(twin));
    twin_compare(twin);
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

struct recorder twin_recorder(struct twin *twin)
{
    return (struct recorder){twin->queue, twin->config.order, &twin->transcript, &twin->stop};
}

static void match(struct twin *twin, struct model *model, const struct step *step)
{
    struct result expected = model_predict(model, step);
    if (!result_matches(&step->result, &expected)) {
        step_print(step, stderr);
        fputs("The model: ", stderr);
        result_print(&expected, stderr);
        fail(twin, "the queue agrees with the model", __func__);
    }
}

/* With no other call beside it, a LEAVE passes over nothing: it shows what pops would take. */
static void match_as_pops(struct twin *twin, const struct step *steps, size_t count)
{
    struct model rest;
    memcpy(&rest, &twin->model, model_bytes(&twin->model));
    struct step pop = steps[0];
    pop.request.flags &= ~(unsigned)LOGFUNNEL_TAKE_LEAVE;
    for (size_t i = 0; i < count; i++) {
        pop.result = steps[i].result;
        match(twin, &rest, &pop);
    }
    require(twin, count == pop.room || model_predict(&rest, &pop).status != LOGFUNNEL_OK);
}

void twin_compare(struct twin *twin)
{
    const struct step *first = twin->transcript.steps;
    if (first->request.flags & LOGFUNNEL_TAKE_LEAVE && first->result.status == LOGFUNNEL_OK) {
        match_as_pops(twin, first, twin->transcript.count);
    }
    for (size_t i = 0; i < twin->transcript.count; i++) {
        match(twin, &twin->model, &twin->transcript.steps[i]);
    }
    transcript_clear(&twin->transcript);
}

logfunnel_status twin_call(struct twin *twin, struct call call)
{
    logfunnel_status status = record_step(twin_recorder(twin), step_from_call(call)).status;
    twin_compare(twin);
    return status;
}

static void widen(const logfunnel_item *items, size_t count, logfunnel_entry *entries)
{
    for (size_t i = 0; i < count; i++) {
        entries[i] = (logfunnel_entry){items[i].id, items[i].priority, 0, 0};
    }
}

logfunnel_status twin_apply(struct twin *twin, logfunnel_op op, const logfunnel_item *items,
                            size_t count)
{
    logfunnel_entry entries[TWIN_ROOM];
    widen(items, count, entries);
    logfunnel_status status = record_apply(twin_recorder(twin), op, FORM_STATUS, entries, count);
    twin_compare(twin);
    return status;
}

static size_t take(struct twin *twin, enum taker taker, logfunnel_request request, size_t room)
{
    size_t count = record_take(twin_recorder(twin), taker, request, room);
    twin_compare(twin);
    return count;
}

size_t twin_pop_due(struct twin *twin, uint64_t limit, size_t room)
{
    return take(twin, TAKER_POP_DUE, (logfunnel_request){.limit = limit}, room);
}

void twin_pop_relaxed(struct twin *twin, uint64_t slack)
{
    take(twin, TAKER_POP_RELAXED, (logfunnel_request){.slack = slack}, 1);
}

void twin_pop_relaxed_many(struct twin *twin, uint64_t slack, size_t room)
{
    take(twin, TAKER_POP_RELAXED_MANY, (logfunnel_request){.slack = slack}, room);
}

void twin_accept_relaxed(struct twin *twin, uint64_t slack, const logfunnel_item *items,
                         size_t count)
{
    logfunnel_entry entries[RECORD_ROOM];
    require(twin, count <= RECORD_ROOM);
    widen(items, count, entries);
    struct step batch = {.kind = CALL_POP,
                         .request = {.flags = LOGFUNNEL_TAKE_RELAXED, .slack = slack},
                         .room = RECORD_ROOM};
    transcript_add_take(&twin->transcript, batch, twin->config.order, entries, count);
    twin_compare(twin);
}

void twin_for_each(struct twin *twin)
{
    record_visit(twin_recorder(twin), FORM_ITEM);
    twin_compare(twin);
    record_visit(twin_recorder(twin), FORM_ENTRY);
    twin_compare(twin);
}

void twin_clear(struct twin *twin)
{
    record_clear(twin_recorder(twin));
    twin_compare(twin);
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
