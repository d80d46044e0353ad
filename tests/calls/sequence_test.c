/* Seeded random sequences of all calls against the model, on every kind and shape of queue. */
#include <poll.h>

#include "support/meaning.h"
#include "support/player.h"
#include "twin.h"

enum {
    PHASES = 4,
    PHASE_CALLS = 500,
    CALLS_PER_CHECK = 50,
    CALLS_PER_CHORE = 100,
    /* A LEAVE of more than 64 entries needs memory. */
    ROOM = 80,
    /* A kind is one of the ties, one of the `contents`, and one of the three `ends`. */
    TIES = LOGFUNNEL_TIES_BY_COMPARE + 1,
    KINDS = TIES * 3 * 3,
};

enum contents { BARE, VALUES, KEYS, CONTENTS };

struct scenario {
    uint64_t ids;        /* how many distinct ones are drawn */
    uint64_t priorities; /* likewise */
    size_t expected_size;
    size_t max_size; /* 0: none, but half the ids with eviction */
    unsigned threads;
    unsigned locality_bits;
    unsigned turn; /* which half of the kinds it runs */
};

struct run {
    struct twin twin;
    struct player player;
    int ready_fd; /* or -1 */
};

/* clang-format off */
#define SINGLE_CALLS                                                                               \
    [MOVE_ITEM_CALL] = 40, [MOVE_PUSH] = 4, [MOVE_STORE] = 16, [MOVE_GET_ENTRY] = 4,               \
    [MOVE_REMOVE_ENTRY] = 4, [MOVE_MODIFY] = 8, [MOVE_MODIFY_BEST] = 4, [MOVE_WAIT] = 2,           \
    [MOVE_LEAVE] = 4, [MOVE_WAIT_EMPTY] = 1

static const unsigned growing[PLAYER_MOVES] = {
    SINGLE_CALLS, [MOVE_APPLY_ADD] = 10, [MOVE_APPLY] = 2, [MOVE_TAKE] = 1};
static const unsigned shrinking[PLAYER_MOVES] = {
    SINGLE_CALLS, [MOVE_APPLY] = 3, [MOVE_TAKE] = 5, [MOVE_POP_DUE] = 1, [MOVE_POP_RELAXED] = 2};
/* clang-format on */

static void check_ready_fd(const struct run *run, bool found_nothing)
{
    const struct model *model = &run->twin.model;
    bool is_ready = model->size != 0 || model->closed;
    if (run->ready_fd >= 0 && (is_ready || found_nothing) &&
        poll(&(struct pollfd){run->ready_fd, POLLIN, 0}, 1, 0) != is_ready) {
        cr_assert_fail("ready_fd is wrong, with %zu items", model->size);
    }
}

static void play(struct run *run, unsigned move)
{
    const struct transcript *transcript = &run->twin.transcript;
    struct player *player = &run->player;
    player->may_push = run->twin.model.size + player->ids + ROOM <= MODEL_CAPACITY;
    player_play(player, move);
    const struct step *last = &transcript->steps[transcript->count - 1];
    bool found_nothing = last->kind == CALL_POP && (last->result.status == LOGFUNNEL_EMPTY ||
                                                    last->result.status == LOGFUNNEL_TIMED_OUT);
    twin_compare(&run->twin);
    check_ready_fd(run, found_nothing);
}

/* A clear is the rarest, so that the queue has time to grow. */
static void do_chore(struct run *run)
{
    uint64_t choice = generator_below(run->player.generator, 15);
    if (choice == 0) {
        play(run, MOVE_CLEAR);
    } else if (choice < 4) {
        play(run, MOVE_RESERVE);
    } else if (choice < 8) {
        twin_trim(&run->twin);
    } else if (choice >= 12) {
        play(run, MOVE_SET_MAX_SIZE);
    } else {
        twin_for_each(&run->twin);
    }
}

static void run_phase(struct run *run, const unsigned *weights, unsigned calls)
{
    for (unsigned call = 0; call < calls; call++) {
        play(run, player_draw_move(&run->player, weights, PLAYER_MOVES));
        if (generator_below(run->player.generator, CALLS_PER_CHORE) == 0) {
            do_chore(run);
        }
        if (call % CALLS_PER_CHECK == 0) {
            twin_check(&run->twin);
        }
    }
}

static logfunnel_config make_config(struct scenario scenario, unsigned shape, unsigned kind)
{
    static const unsigned ends[] = {0, LOGFUNNEL_WITH_BOTH_ENDS, LOGFUNNEL_WITH_EVICTION};
    logfunnel_config config = twin_shape(shape);
    config.seed += (uint64_t)TWIN_SHAPES * kind;
    config.expected_size = scenario.expected_size;
    config.max_size = scenario.max_size;
    config.threads = scenario.threads;
    config.locality_bits = scenario.locality_bits;
    config.ties = (logfunnel_ties)(kind % TIES);
    enum contents contents = (enum contents)(kind / TIES % CONTENTS);
    config.flags = (contents != BARE ? LOGFUNNEL_WITH_VALUES : 0) | ends[kind / TIES / CONTENTS];
    meaning_configure(&config, contents == KEYS);
    if (config.flags & LOGFUNNEL_WITH_EVICTION && config.max_size == 0) {
        config.max_size = scenario.ids / 2;
    }
    return config;
}

/* The queue grows and shrinks in turn. It is closed while it still holds entries. */
static void run_queue(struct scenario scenario, unsigned shape, unsigned kind)
{
    struct run run = {.ready_fd = -1};
    twin_open(&run.twin, make_config(scenario, shape, kind));
    struct generator generator = {run.twin.config.seed};
    run.player = (struct player){.recorder = twin_recorder(&run.twin),
                                 .config = &run.twin.config,
                                 .generator = &generator,
                                 .ids = scenario.ids,
                                 .priorities = scenario.priorities,
                                 .high_ranks = scenario.priorities / 2,
                                 .room = ROOM,
                                 .timeout_ns = 1,
                                 .holds_token = true};
    if (generator_below(&generator, 2)) {
        play(&run, MOVE_RESERVE);
    }
    if (generator_below(&generator, 4) == 0) {
        assert_status(logfunnel_ready_fd(run.twin.queue, &run.ready_fd), LOGFUNNEL_OK);
    }
    for (unsigned phase = 0; phase < PHASES; phase++) {
        run_phase(&run, phase % 2 ? shrinking : growing, PHASE_CALLS);
    }
    if (generator_below(&generator, 2)) {
        play(&run, MOVE_STOP);
    }
    run_phase(&run, growing, PHASE_CALLS / 5);
    play(&run, MOVE_CLOSE);
    run_phase(&run, growing, PHASE_CALLS / 5);
    if (generator_below(&generator, 2)) {
        twin_close(&run.twin);
    } else {
        twin_destroy(&run.twin);
    }
}

/* The plain queue in every shape, and half the other kinds, each in one drawn at random. */
static void run_scenario(struct scenario scenario)
{
    struct generator generator = {scenario.ids + scenario.priorities};
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        run_queue(scenario, shape, 0);
    }
    for (unsigned kind = 1; kind < KINDS; kind++) {
        unsigned shape = (unsigned)generator_below(&generator, TWIN_SHAPES);
        if ((kind + scenario.turn) % 2 == 0) {
            run_queue(scenario, shape, kind);
        }
    }
}

Test(sequence, only_extreme_values)
{
    run_scenario((struct scenario){.ids = 2, .priorities = 2, .threads = 2, .turn = 1});
}

Test(sequence, heavy_ties)
{
    run_scenario((struct scenario){.ids = 600, .priorities = 4, .expected_size = 1, .threads = 1});
}

Test(sequence, heavy_ties_in_the_other_kinds)
{
    run_scenario((struct scenario){.ids = 600, .priorities = 2, .threads = 2, .turn = 1});
}

Test(sequence, distinct_priorities_in_an_oversized_funnel)
{
    run_scenario((struct scenario){
        .ids = 600, .priorities = UINT64_MAX, .expected_size = 1000000, .threads = 8, .turn = 1});
}

Test(sequence, all_on_one_stripe)
{
    run_scenario(
        (struct scenario){.ids = 600, .priorities = 200, .threads = 1, .locality_bits = 64});
}

Test(sequence, often_full)
{
    run_scenario((struct scenario){
        .ids = 400, .priorities = 50, .max_size = 150, .threads = 2, .locality_bits = 4});
}
