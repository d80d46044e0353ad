/* What a processor without AVX2 runs. No queue here would choose that, so the test chooses it. */
#include "twin.h"

#include "funnel/funnel.h"
#include "support/player.h"

enum { IDS = 500, ROOM = 40, PHASES = 4, PHASE_CALLS = 250, CALLS_PER_CHECK = 50 };

static const unsigned growing[PLAYER_MOVES] = {
    [MOVE_ITEM_CALL] = 20, [MOVE_PUSH] = 4, [MOVE_STORE] = 8, [MOVE_APPLY_ADD] = 6};
static const unsigned shrinking[PLAYER_MOVES] = {
    [MOVE_ITEM_CALL] = 20, [MOVE_MODIFY_BEST] = 2, [MOVE_WAIT] = 4,       [MOVE_LEAVE] = 2,
    [MOVE_TAKE] = 4,       [MOVE_POP_DUE] = 1,     [MOVE_POP_RELAXED] = 4};

static void play_untuned(logfunnel_config config, uint64_t priorities)
{
    struct twin twin;
    twin_open(&twin, config);
    twin.queue->geometry.traits.bits |= LF_UNTUNED;
    struct generator generator = {config.seed};
    struct player player = {.recorder = twin_recorder(&twin),
                            .config = &twin.config,
                            .generator = &generator,
                            .ids = IDS,
                            .priorities = priorities,
                            .high_ranks = priorities / 2,
                            .room = ROOM};
    for (unsigned call = 0; call < PHASES * PHASE_CALLS; call++) {
        const unsigned *weights = call / PHASE_CALLS % 2 ? shrinking : growing;
        player.may_push = twin.model.size + IDS + ROOM <= MODEL_CAPACITY;
        player_play(&player, player_draw_move(&player, weights, PLAYER_MOVES));
        twin_compare(&twin);
        if (call % CALLS_PER_CHECK == 0) {
            twin_check(&twin);
        }
    }
    twin_close(&twin);
}

Test(untuned, agrees_with_the_model)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        logfunnel_config config = twin_shape(shape);
        config.ties = (logfunnel_ties)(shape % (LOGFUNNEL_TIES_BY_SECOND + 1));
        config.flags = shape % 3 ? LOGFUNNEL_WITH_VALUES : 0;
        config.flags |= shape % 5 == 4 ? LOGFUNNEL_WITH_BOTH_ENDS : 0;
        play_untuned(config, shape % 3 == 1 ? 4 : UINT64_MAX);
    }
}
