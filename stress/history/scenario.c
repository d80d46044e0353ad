#include "scenario.h"

#include <inttypes.h>

#include "harness.h"
#include "mixes.h"
#include "support/meaning.h"
#include "support/watch.h"

enum {
    FEWEST_THREADS = 3,
    FEWEST_HOT_IDS = 2,
    MOST_HOT_IDS = 12,
    HOT_RANKS = 4,
    BALLAST_RANKS = 2,
    /* A thread's share must outlast the waking of another thread, or the two never meet. */
    STEPS_PER_THREAD = 192,
    BRIEF_WAIT_NS = 20000,
    /* Pushed entries pile up. The model must have room for those of one more round. */
    MOST_BEFORE_PUSHES = 300,
    /* A close ends the adds, and a trim waits for a grace period. So most draws are let pass. */
    DRAWS_PER_CLOSE = 32,
    DRAWS_PER_TRIM = 8,
};

static size_t draw_between(struct generator *generator, size_t least, size_t most)
{
    return least + (size_t)generator_below(generator, most - least + 1);
}

/* Hot ids lie around zero, so 0 and UINT64_MAX are always among them. The ballast follows. */
static uint64_t id_at(const struct scenario *scenario, uint64_t index)
{
    return index - scenario->hot_ids / 2;
}

static struct step ballast_step(const struct scenario *scenario, uint64_t turn)
{
    uint64_t id = id_at(scenario, scenario->hot_ids + turn % scenario->ballast_ids);
    uint64_t rank = turn % BALLAST_RANKS;
    uint64_t priority = scenario->config.order == LOGFUNNEL_MAX_FIRST ? rank : ~rank;
    struct step step = step_from_call(
        (struct call){scenario->growing ? CALL_INSERT : CALL_REMOVE, id, priority, 0});
    if (scenario->config.key_of || scenario->config.compare) {
        step.form = FORM_ENTRY;
        step.given.value = id;
        step.by_key = scenario->config.key_of && !scenario->growing;
    }
    return step;
}

static logfunnel_config draw_config(const struct mix *mix, struct generator *generator)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = generator_below(generator, 2) ? LOGFUNNEL_MAX_FIRST : LOGFUNNEL_MIN_FIRST;
    config.levels = (unsigned)draw_between(generator, 1, LOGFUNNEL_MAX_LEVELS);
    config.threads = (unsigned)draw_between(generator, 1, 2);
    /* Base heaps merge only within a stripe, so some queues get just one. */
    config.locality_bits = mix->ballast_ids != 0 && generator_below(generator, 2) ? 64 : 0;
    config.seed = generator_next(generator) | 1;
    config.on_drop = watch_drop;
    /* The plain queue has code of its own, so it gets a large share. */
    if (generator_below(generator, 3) != 0) {
        config.ties = (logfunnel_ties)generator_below(generator, LOGFUNNEL_TIES_BY_COMPARE + 1);
        config.flags = (unsigned)generator_below(generator, LOGFUNNEL_WITH_EVICTION);
    }
    config.flags |= mix->flags;
    config.ties = mix->compares ? LOGFUNNEL_TIES_BY_COMPARE : config.ties;
    meaning_configure(&config, mix->keyed);
    return config;
}

struct recorder scenario_recorder(const struct scenario *scenario, struct history *history,
                                  unsigned thread)
{
    return (struct recorder){scenario->queue, scenario->config.order, &history->transcripts[thread],
                             &history->stop};
}

/* It draws one of the few best priorities, or the very worst. */
static struct player make_player(const struct scenario *scenario, struct generator *generator,
                                 struct history *history, unsigned thread)
{
    const struct model *initial = &history->initial;
    bool sleeps = scenario->mix->sleeps && thread != 0;
    struct player player = {.recorder = scenario_recorder(scenario, history, thread),
                            .config = &scenario->config,
                            .generator = generator,
                            .ids = scenario->hot_ids,
                            .priorities = HOT_RANKS + 1,
                            .high_ranks = HOT_RANKS,
                            .room = HISTORY_ROOM,
                            .timeout_ns = sleeps ? LOGFUNNEL_FOREVER : BRIEF_WAIT_NS,
                            .holds_token = scenario->mix->stops,
                            .may_push = scenario->mix->weights[MOVE_PUSH] != 0 &&
                                        initial->size < MOST_BEFORE_PUSHES};
    /* All threads start with the same pushed ids, so that they race for those too. */
    for (; player.pushes < initial->pushes && player.pushes < PLAYER_PUSHES_REMEMBERED;
         player.pushes++) {
        size_t turn = initial->pushes - 1 - player.pushes;
        player.pushed[player.pushes] = initial->pushed[turn % MODEL_PUSHES_REMEMBERED];
    }
    return player;
}

static void prefill(const struct scenario *scenario, struct generator *generator,
                    struct history *history)
{
    struct player player = make_player(scenario, generator, history, HISTORY_AT_REST);
    if (generator_below(generator, 4) == 0) {
        player_play(&player, MOVE_RESERVE);
    }
    player_play(&player, CALL_INSERT);
    for (size_t turn = 0; turn < scenario->ballast_ids / 4; turn++) {
        record_step(player.recorder, ballast_step(scenario, turn));
    }
}

struct scenario scenario_create(struct generator *generator, size_t threads,
                                struct history *history)
{
    const struct mix *mix = &mixes[generator_below(generator, mix_count)];
    struct scenario scenario = {.config = draw_config(mix, generator), .mix = mix, .growing = true};
    scenario.threads =
        threads < FEWEST_THREADS ? threads : draw_between(generator, FEWEST_THREADS, threads);
    scenario.hot_ids = draw_between(generator, FEWEST_HOT_IDS, MOST_HOT_IDS);
    scenario.ballast_ids = scenario.mix->ballast_ids;
    if (scenario.mix->bounded) {
        scenario.config.max_size =
            scenario.ballast_ids * 3 / 4 + draw_between(generator, 1, scenario.hot_ids / 2);
    }
    harness_check(logfunnel_create(&scenario.config, &scenario.queue) == LOGFUNNEL_OK);
    history_clear(history);
    history->stop = (logfunnel_stop)LOGFUNNEL_STOP_INIT;
    model_init(&history->initial, &scenario.config);
    prefill(&scenario, generator, history);
    return scenario;
}

static bool check_visit(void *context, logfunnel_item item)
{
    const logfunnel_order *order = context;
    uint64_t rank = *order == LOGFUNNEL_MAX_FIRST ? item.priority : ~item.priority;
    harness_check(rank + HOT_RANKS < HOT_RANKS + BALLAST_RANKS);
    return true;
}

static void play_tidy(struct player *player)
{
    struct recorder recorder = player->recorder;
    if (generator_below(player->generator, DRAWS_PER_TRIM) == 0) {
        player_play(player, MOVE_TRIM);
    } else {
        harness_check(logfunnel_for_each(recorder.queue, check_visit, &recorder.order) ==
                      LOGFUNNEL_OK);
    }
}

void scenario_play(const struct scenario *scenario, struct generator *generator,
                   struct history *history, unsigned thread)
{
    struct player player = make_player(scenario, generator, history, thread);
    uint64_t turn = generator_below(generator, UINT32_MAX);
    while (player.recorder.transcript->count < STEPS_PER_THREAD) {
        unsigned move = player_draw_move(&player, scenario->mix->weights, MOVES);
        if (move == MOVE_BALLAST) {
            record_step(player.recorder, ballast_step(scenario, turn++));
        } else if (move == MOVE_TIDY) {
            play_tidy(&player);
        } else if (move != MOVE_CLOSE || generator_below(generator, DRAWS_PER_CLOSE) == 0) {
            player_play(&player, move);
        }
    }
    if (scenario->mix->sleeps && thread == 0) {
        player_play(&player, scenario->mix->stops ? MOVE_STOP : MOVE_CLOSE);
    }
}

void scenario_print(const struct scenario *scenario, FILE *stream)
{
    const logfunnel_config *config = &scenario->config;
    fprintf(stream,
            "Mix \"%s\", %s-first, ties %d, flags %u, max_size %zu, "
            "levels %u, threads %u, locality_bits %u, hash seed %" PRIu64 "\n",
            scenario->mix->name, config->order == LOGFUNNEL_MAX_FIRST ? "max" : "min",
            (int)config->ties, config->flags, config->max_size, config->levels, config->threads,
            config->locality_bits, config->seed);
}
