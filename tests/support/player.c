#include "player.h"

#include "meaning.h"

enum {
    /* One call in so many breaks a rule, and must be refused. */
    CALLS_PER_MISTAKE = 32,
    SECONDS = 3,
    /* For wait_empty, which nothing else is sure to end. */
    LONGEST_WAIT_NS = 100000,
    MOST_RESERVED = 600,
};

static uint64_t below(struct player *player, uint64_t bound)
{
    return generator_below(player->generator, bound);
}

static bool one_in(struct player *player, uint64_t count)
{
    return below(player, count) == 0;
}

static uint64_t draw_priority(struct player *player)
{
    uint64_t rank = below(player, player->priorities) - player->high_ranks;
    return player->config->order == LOGFUNNEL_MAX_FIRST ? rank : ~rank;
}

static bool is_keyed(const struct player *player)
{
    return player->config->key_of != NULL;
}

/* With keys, no other id is in the queue than those that it chose. */
static logfunnel_entry draw_item(struct player *player)
{
    uint64_t id = player->pushes != 0 && one_in(player, 4) != is_keyed(player)
                      ? player->pushed[below(player, PLAYER_PUSHES_REMEMBERED)]
                      : generator_extreme(player->generator, player->ids);
    return (logfunnel_entry){id, draw_priority(player), 0, 0};
}

/* An id often gets the same value again, which is no cause for a drop. */
logfunnel_entry player_draw_entry(struct player *player)
{
    logfunnel_entry entry = draw_item(player);
    logfunnel_ties ties = player->config->ties;
    if ((ties != LOGFUNNEL_TIES_BY_ID && ties != LOGFUNNEL_TIES_BY_COMPARE) ||
        one_in(player, CALLS_PER_MISTAKE)) {
        entry.second = generator_extreme(player->generator, SECONDS);
    }
    if (player->config->flags & LOGFUNNEL_WITH_VALUES || one_in(player, CALLS_PER_MISTAKE)) {
        entry.value = one_in(player, 2) ? entry.id : generator_next(player->generator);
    }
    if (is_keyed(player)) {
        entry.value =
            meaning_with_key(entry.value, generator_extreme(player->generator, player->ids));
    }
    return entry;
}

static size_t draw_room(struct player *player)
{
    return 1 + below(player, player->room);
}

static uint64_t draw_timeout(struct player *player)
{
    return one_in(player, 2) ? player->timeout_ns : 0;
}

static logfunnel_op draw_op(struct player *player, bool may_push, bool only_adds)
{
    if (may_push && player->may_push && one_in(player, 5)) {
        return LOGFUNNEL_OP_PUSH;
    }
    return (logfunnel_op)below(player, only_adds ? LOGFUNNEL_OP_UPDATE : LOGFUNNEL_OP_PUSH);
}

unsigned player_draw_move(struct player *player, const unsigned *weights, unsigned count)
{
    unsigned total = weights[0];
    for (unsigned move = 1; move < count; move++) {
        total += weights[move];
    }
    uint64_t ticket = below(player, total);
    unsigned move = 0;
    for (; move + 1 < count && ticket >= weights[move]; move++) {
        ticket -= weights[move];
    }
    return move;
}

static void play_step(struct player *player, struct step step)
{
    struct result result = record_step(player->recorder, step);
    bool shows_key = is_keyed(player) && step.form == FORM_ENTRY && step.kind != CALL_REMOVE;
    if ((step.kind == STEP_PUSH || shows_key) && result.status == LOGFUNNEL_OK) {
        player->pushed[player->pushes++ % PLAYER_PUSHES_REMEMBERED] = result.entry.id;
    }
}

static void play_item_call(struct player *player, unsigned kind)
{
    struct step step = {.kind = kind, .given = draw_item(player)};
    step.expected = draw_priority(player);
    play_step(player, step);
}

static void play_entry_call(struct player *player, unsigned kind)
{
    struct step step = {.kind = kind, .form = FORM_ENTRY, .given = player_draw_entry(player)};
    if (kind == STEP_MODIFY || kind == STEP_MODIFY_BEST) {
        step.verdict = one_in(player, 3) ? LOGFUNNEL_STORE : (logfunnel_verdict)below(player, 3);
        if (one_in(player, CALLS_PER_MISTAKE)) {
            step.verdict = (logfunnel_verdict)(LOGFUNNEL_DELETE + 1);
        }
        step.changes_id = one_in(player, CALLS_PER_MISTAKE);
        step.keeps_key = is_keyed(player) && !one_in(player, CALLS_PER_MISTAKE / 4);
    }
    if (kind != STEP_MODIFY_BEST && one_in(player, is_keyed(player) ? 2 : CALLS_PER_MISTAKE)) {
        step.by_key = true;
        step.given.id = generator_extreme(player->generator, player->ids);
    }
    play_step(player, step);
}

static void play_push(struct player *player)
{
    if (player->may_push && one_in(player, 2)) {
        struct step step = step_from_op(LOGFUNNEL_OP_PUSH, FORM_ENTRY, player_draw_entry(player));
        step.given.second = 0;
        step.is_push_value = true;
        play_step(player, step);
    } else {
        play_item_call(player, player->may_push ? (unsigned)STEP_PUSH : CALL_INSERT);
    }
}

/* A queue has two limits: its first, and one that is larger or smaller by its seed. */
static void play_set_max_size(struct player *player)
{
    size_t first = player->config->max_size;
    size_t other = (player->config->seed & 2 ? 3 : 1) * first / 2 + 1;
    size_t max_size = one_in(player, 2) ? first : other;
    record_set_max_size(player->recorder, one_in(player, CALLS_PER_MISTAKE) ? 0 : max_size);
}

static void play_store(struct player *player)
{
    logfunnel_op op = draw_op(player, true, false);
    op = op == LOGFUNNEL_OP_REMOVE ? LOGFUNNEL_OP_PUT : op;
    struct step step = step_from_op(op, FORM_ENTRY, player_draw_entry(player));
    step.request.timeout_ns = draw_timeout(player);
    play_step(player, step);
}

static void play_apply(struct player *player, bool only_adds)
{
    logfunnel_entry entries[RECORD_ROOM];
    bool whole = one_in(player, 2);
    size_t count = draw_room(player);
    for (size_t i = 0; i < count; i++) {
        entries[i] = whole ? player_draw_entry(player) : draw_item(player);
    }
    record_apply(player->recorder, draw_op(player, whole, only_adds),
                 whole ? FORM_ENTRY : FORM_STATUS, entries, count);
}

/* Flags that suit the queue and each other, but for a few. */
static unsigned draw_flags(struct player *player, bool leaves)
{
    if (one_in(player, CALLS_PER_MISTAKE)) {
        return (unsigned)below(player, (uint64_t)4 * LOGFUNNEL_TAKE_LEAVE);
    }
    unsigned flags = leaves ? LOGFUNNEL_TAKE_LEAVE : 0;
    if (player->config->flags & (LOGFUNNEL_WITH_BOTH_ENDS | LOGFUNNEL_WITH_EVICTION) &&
        one_in(player, 3)) {
        return flags | LOGFUNNEL_TAKE_WORST | (one_in(player, 3) ? LOGFUNNEL_TAKE_LIMITED : 0);
    }
    if (one_in(player, 2)) {
        bool is_due = player->config->order == LOGFUNNEL_MIN_FIRST && one_in(player, 2);
        flags |= is_due ? LOGFUNNEL_TAKE_DUE : LOGFUNNEL_TAKE_LIMITED;
    }
    return !leaves && one_in(player, 3) ? flags | LOGFUNNEL_TAKE_RELAXED : flags;
}

static void play_take(struct player *player, enum taker taker, bool leaves)
{
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = draw_flags(player, leaves);
    request.limit = draw_priority(player);
    request.slack = one_in(player, 4) ? UINT64_MAX : below(player, player->priorities / 2 + 1);
    request.timeout_ns = draw_timeout(player);
    if (player->holds_token && (request.timeout_ns == LOGFUNNEL_FOREVER || one_in(player, 2))) {
        request.stop = player->recorder.stop;
    }
    size_t room = one_in(player, 4) ? 1 : draw_room(player);
    record_take(player->recorder, taker, request, room);
}

static void play_wait_empty(struct player *player)
{
    uint64_t timeout_ns = draw_timeout(player);
    timeout_ns = timeout_ns < LONGEST_WAIT_NS ? timeout_ns : LONGEST_WAIT_NS;
    play_step(player, (struct step){.kind = STEP_WAIT_EMPTY, .request.timeout_ns = timeout_ns});
}

void player_play(struct player *player, unsigned move)
{
    static const enum taker relaxed[] = {TAKER_POP_RELAXED, TAKER_POP_RELAXED_MANY, TAKER_WORK,
                                         TAKER_WORK_ENTRIES};
    static const enum taker waiting[] = {TAKER_POP_WAIT, TAKER_WAIT_DUE, TAKER_POP_ENTRY};
    switch (move) {
    case MOVE_ITEM_CALL:
        play_item_call(player, (unsigned)below(player, CALL_KINDS));
        break;
    case MOVE_PUSH:
        play_push(player);
        break;
    case MOVE_STORE:
        play_store(player);
        break;
    case MOVE_APPLY:
    case MOVE_APPLY_ADD:
        play_apply(player, move == MOVE_APPLY_ADD);
        break;
    case MOVE_GET_ENTRY:
        play_entry_call(player, CALL_GET);
        break;
    case MOVE_REMOVE_ENTRY:
        play_entry_call(player, CALL_REMOVE);
        break;
    case MOVE_MODIFY:
        play_entry_call(player, STEP_MODIFY);
        break;
    case MOVE_MODIFY_BEST:
        play_entry_call(player, STEP_MODIFY_BEST);
        break;
    case MOVE_POP_DUE:
        play_take(player, TAKER_POP_DUE, false);
        break;
    case MOVE_POP_RELAXED:
        play_take(player, relaxed[below(player, sizeof relaxed / sizeof *relaxed)], false);
        break;
    case MOVE_WAIT:
        play_take(player, waiting[below(player, sizeof waiting / sizeof *waiting)], false);
        break;
    case MOVE_TAKE:
    case MOVE_LEAVE:
        play_take(player, TAKER_TAKE, move == MOVE_LEAVE);
        break;
    case MOVE_WAIT_EMPTY:
        play_wait_empty(player);
        break;
    case MOVE_CLEAR:
        record_clear(player->recorder);
        break;
    case MOVE_RESERVE:
        record_reserve(player->recorder, below(player, MOST_RESERVED));
        break;
    case MOVE_TRIM:
        record_trim(player->recorder);
        break;
    case MOVE_CLOSE:
        play_step(player, (struct step){.kind = STEP_CLOSE});
        break;
    case MOVE_STOP:
        play_step(player, (struct step){.kind = STEP_STOP});
        break;
    case MOVE_SET_MAX_SIZE:
        play_set_max_size(player);
        break;
    default:
        play_item_call(player, move);
    }
}
