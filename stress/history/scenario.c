#include "scenario.h"

#include <inttypes.h>

#include "harness.h"
#include "recorder.h"

enum {
    FEWEST_THREADS = 3,
    FEWEST_HOT_IDS = 2,
    MOST_HOT_IDS = 12,
    HOT_RANKS = 4,
    BALLAST_RANKS = 2,
    /* A thread's share must outlast the waking of another thread, or the two never meet. */
    EVENTS_PER_THREAD = 192,
    BRIEF_WAIT_NS = 20000,
    /* These two wait for a grace period, so only one draw in so many makes the call. */
    DRAWS_PER_CLOSE = 32,
    DRAWS_PER_TRIM = 8,
};

/* The single calls, and after them these. */
enum move {
    MOVE_POP_DUE = CALL_KINDS,
    MOVE_APPLY,
    MOVE_BALLAST,
    MOVE_WAIT,
    MOVE_CLOSE,
    MOVE_TIDY,
    MOVES
};

struct mix {
    const char *name;
    bool bounded;
    unsigned ballast_ids;
    unsigned weights[MOVES];
};

/* clang-format off */
static const struct mix mixes[] = {
    /*                                  ins put off upd inc dec cmp rem get peek pop due app bal wait close tidy */
    {"every call",           false, 0,   {2,  2,  2,  1,  1,  1,  2,  2,  1,  2,  2,  1,  2,  0}},
    {"every call, bounded",  true,  48,  {2,  2,  2,  1,  1,  1,  2,  2,  1,  2,  1,  1,  2,  12}},
    {"every call, deep",     false, 256, {2,  2,  2,  1,  1,  1,  2,  2,  1,  2,  1,  1,  2,  16}},
    /* What a get or an insert has seen of a climbing item, the next peek must see too. */
    {"climbs",               false, 0,   {3,  3,  0,  0,  0,  0,  0,  2,  4,  6,  2,  0,  0,  0}},
    /* A peek must not miss the best item while it moves, nor a write go to its old base heap. */
    {"splits and merges",    false, 48,  {0,  2,  0,  0,  0,  0,  0,  1,  1,  8,  0,  0,  0,  8}},
    /* After FULL, a peek must find the items that filled the queue. */
    {"the limit",            true,  0,   {6,  0,  0,  0,  0,  0,  0,  3,  0,  6,  1,  0,  0,  0}},
    /* After any CLOSED no add may succeed, and after a wait's no item may appear. */
    {"waits and close",      false, 0,   {3,  2,  1,  1,  0,  0,  0,  1,  1,  1,  0,  0,  1,  0,  8,  1}},
    {"close, bounded",       true,  0,   {6,  1,  1,  0,  0,  0,  0,  1,  1,  1,  0,  0,  1,  0,  4,  1}},
    /* Trims and walks leave no event: they must not show in any other call. */
    {"housekeeping",         false, 128, {2,  2,  1,  1,  0,  0,  1,  2,  2,  4,  1,  1,  1,  16, 1,  0,  1}},
};
/* clang-format on */

static size_t draw_between(struct generator *generator, size_t least, size_t most)
{
    return least + (size_t)generator_below(generator, most - least + 1);
}

/* Hot ids lie around zero, so 0 and UINT64_MAX are always among them. The ballast follows. */
static uint64_t id_at(const struct scenario *scenario, uint64_t index)
{
    return index - scenario->hot_ids / 2;
}

static uint64_t priority_of(const struct scenario *scenario, uint64_t rank)
{
    return scenario->config.order == LOGFUNNEL_MAX_FIRST ? rank : ~rank;
}

/* One of the few best priorities, or the very worst. */
static uint64_t draw_priority(const struct scenario *scenario, struct generator *generator)
{
    return priority_of(scenario, 0 - generator_below(generator, HOT_RANKS + 1));
}

static logfunnel_item draw_hot_item(const struct scenario *scenario, struct generator *generator)
{
    uint64_t id = id_at(scenario, generator_below(generator, scenario->hot_ids));
    return (logfunnel_item){id, draw_priority(scenario, generator)};
}

static logfunnel_item ballast_item(const struct scenario *scenario, uint64_t turn)
{
    uint64_t index = scenario->hot_ids + turn % scenario->ballast_ids;
    return (logfunnel_item){id_at(scenario, index), priority_of(scenario, turn % BALLAST_RANKS)};
}

static logfunnel_config draw_config(struct generator *generator)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = generator_below(generator, 2) ? LOGFUNNEL_MAX_FIRST : LOGFUNNEL_MIN_FIRST;
    config.levels = (unsigned)draw_between(generator, 1, LOGFUNNEL_MAX_LEVELS);
    config.threads = (unsigned)draw_between(generator, 1, 2); /* one stripe, or several */
    config.seed = generator_next(generator) | 1;
    return config;
}

static void prefill(const struct scenario *scenario, struct generator *generator)
{
    logfunnel_item item = draw_hot_item(scenario, generator);
    harness_check(logfunnel_insert(scenario->queue, item.id, item.priority) == LOGFUNNEL_OK);
    for (size_t turn = 0; turn < scenario->ballast_ids / 4; turn++) {
        item = ballast_item(scenario, turn);
        harness_check(logfunnel_insert(scenario->queue, item.id, item.priority) == LOGFUNNEL_OK);
    }
}

struct scenario scenario_create(struct generator *generator, size_t threads)
{
    struct scenario scenario = {.config = draw_config(generator), .growing = true};
    scenario.mix = &mixes[generator_below(generator, sizeof mixes / sizeof *mixes)];
    scenario.threads =
        threads < FEWEST_THREADS ? threads : draw_between(generator, FEWEST_THREADS, threads);
    scenario.hot_ids = draw_between(generator, FEWEST_HOT_IDS, MOST_HOT_IDS);
    scenario.ballast_ids = scenario.mix->ballast_ids;
    if (scenario.mix->bounded) {
        scenario.config.max_size =
            scenario.ballast_ids * 3 / 4 + draw_between(generator, 1, scenario.hot_ids / 2);
    }
    harness_check(logfunnel_create(&scenario.config, &scenario.queue) == LOGFUNNEL_OK);
    prefill(&scenario, generator);
    return scenario;
}

static unsigned draw_move(const struct mix *mix, struct generator *generator)
{
    unsigned total = 0;
    for (unsigned move = 0; move < MOVES; move++) {
        total += mix->weights[move];
    }
    uint64_t ticket = generator_below(generator, total);
    unsigned move = 0;
    for (; move + 1 < MOVES && ticket >= mix->weights[move]; move++) {
        ticket -= mix->weights[move];
    }
    return move;
}

static void play_apply(const struct scenario *scenario, struct generator *generator,
                       struct lane *lane)
{
    logfunnel_item items[RECORDER_BATCH];
    for (size_t i = 0; i < RECORDER_BATCH; i++) {
        items[i] = draw_hot_item(scenario, generator);
    }
    logfunnel_op op = (logfunnel_op)generator_below(generator, LOGFUNNEL_OP_REMOVE + 1);
    recorder_apply(lane, scenario->queue, op, items, draw_between(generator, 1, RECORDER_BATCH));
}

/* Every priority here is long past or centuries away, so what is due does not depend on time. */
static void play_wait(const struct scenario *scenario, struct generator *generator,
                      struct lane *lane)
{
    bool if_due = scenario->config.order == LOGFUNNEL_MIN_FIRST && generator_below(generator, 2);
    recorder_wait(lane, scenario->queue, if_due, generator_below(generator, 2) * BRIEF_WAIT_NS);
}

static bool check_visit(void *context, logfunnel_item item)
{
    const struct scenario *scenario = context;
    harness_check(item.id - id_at(scenario, 0) < scenario->hot_ids + scenario->ballast_ids);
    return true;
}

static void play_tidy(struct scenario scenario, struct generator *generator)
{
    logfunnel_status status = generator_below(generator, DRAWS_PER_TRIM) == 0
                                  ? logfunnel_trim(scenario.queue)
                                  : logfunnel_for_each(scenario.queue, check_visit, &scenario);
    harness_check(status == LOGFUNNEL_OK);
}

void scenario_play(const struct scenario *scenario, struct generator *generator, struct lane *lane)
{
    logfunnel *queue = scenario->queue;
    logfunnel_op ballast_op = scenario->growing ? LOGFUNNEL_OP_INSERT : LOGFUNNEL_OP_REMOVE;
    uint64_t turn = generator_below(generator, UINT32_MAX);
    while (lane->count < EVENTS_PER_THREAD) {
        unsigned move = draw_move(scenario->mix, generator);
        logfunnel_item item = draw_hot_item(scenario, generator);
        switch (move) {
        case MOVE_POP_DUE:
            recorder_pop_due(lane, queue, item.priority,
                             draw_between(generator, 1, RECORDER_BATCH));
            break;
        case MOVE_APPLY:
            play_apply(scenario, generator, lane);
            break;
        case MOVE_BALLAST:
            recorder_call(lane, queue, call_from_op(ballast_op, ballast_item(scenario, turn++)));
            break;
        case MOVE_WAIT:
            play_wait(scenario, generator, lane);
            break;
        case MOVE_CLOSE:
            if (generator_below(generator, DRAWS_PER_CLOSE) == 0) {
                recorder_close(lane, queue);
            }
            break;
        case MOVE_TIDY:
            play_tidy(*scenario, generator);
            break;
        default:
            recorder_call(lane, queue,
                          (struct call){(enum call_kind)move, item.id, item.priority,
                                        draw_priority(scenario, generator)});
        }
    }
}

void scenario_read(const struct scenario *scenario, struct lane *lane, struct model *contents)
{
    contents->order = scenario->config.order;
    contents->max_size = scenario->config.max_size;
    contents->size = 0;
    for (size_t index = 0; index < scenario->hot_ids + scenario->ballast_ids; index++) {
        struct call get = {.kind = CALL_GET, .id = id_at(scenario, index)};
        struct outcome found = recorder_call(lane, scenario->queue, get);
        if (found.status == LOGFUNNEL_OK) {
            contents->items[contents->size++] = found.item;
        }
    }
}

void scenario_print(const struct scenario *scenario, FILE *stream)
{
    const logfunnel_config *config = &scenario->config;
    fprintf(stream,
            "Mix \"%s\", %s-first, max_size %zu, levels %u, threads %u, hash seed %" PRIu64 "\n",
            scenario->mix->name, config->order == LOGFUNNEL_MAX_FIRST ? "max" : "min",
            config->max_size, config->levels, config->threads, config->seed);
}
