/*
 * Once a value has left, neither `compare` nor `key_of` sees it again. Each is freed the moment
 * that it leaves, by any way, while other threads search and climb. Priorities nearly always tie,
 * so nearly every match reads two values.
 *
 * Some trials have a `compare` that is no order at all. They too must end, and lose no value.
 */
#include "support/take_flags.h"
#include "support/word.h"
#include "trial.h"

enum { CALLS = 400, NUMBERS = 256, RANKS = 64, MAX_SIZE = 96, MOST_COPIES = 80 };

static struct words words;
static unsigned configs;

static int at_random(void *context, uint64_t a, uint64_t b)
{
    static _Thread_local struct generator dice;
    dice.state += word_rank(context, a) - word_rank(context, b);
    return (int)generator_below(&dice, 3) - 1;
}

static int always_less(void *context, uint64_t a, uint64_t b)
{
    word_rank(context, a);
    word_rank(context, b);
    return -1;
}

static void hold_words(logfunnel_config *config)
{
    struct generator generator = {config->seed};
    static const unsigned ends[] = {0, LOGFUNNEL_WITH_BOTH_ENDS, LOGFUNNEL_WITH_EVICTION};
    config->flags = ends[generator_below(&generator, 3)];
    config->max_size = config->flags == LOGFUNNEL_WITH_EVICTION ? MAX_SIZE : 0;
    /* Five turns, so that each meets every shape in time. */
    static const enum word_use uses[] = {WORDS_COMPARE, WORDS_BOTH, WORDS_KEYED, WORDS_COMPARE,
                                         WORDS_BOTH};
    unsigned turn = configs++ % 5;
    words_configure(&words, uses[turn], config);
    if (turn >= 3) {
        config->compare = generator_below(&generator, 4) ? at_random : always_less;
    }
}

struct player {
    const struct trial *trial;
    struct generator *generator;
    uint64_t number; /* the id or the key of this call */
    uint64_t left;   /* a value that a modify function took out, or 0 */
    uint64_t given;  /* one that it put in, or 0 */
};

static uint64_t below(const struct player *player, uint64_t bound)
{
    return generator_below(player->generator, bound);
}

static logfunnel_entry draw_entry(const struct player *player, uint64_t number)
{
    return (logfunnel_entry){number, below(player, 16) == 0, 0,
                             word_numbered(&words, below(player, RANKS), number)};
}

static void store(const struct player *player)
{
    static const logfunnel_op ops[] = {LOGFUNNEL_OP_INSERT, LOGFUNNEL_OP_PUT, LOGFUNNEL_OP_OFFER,
                                       LOGFUNNEL_OP_UPDATE, LOGFUNNEL_OP_PUSH};
    logfunnel_entry entries[TRIAL_ROOM];
    logfunnel_status results[TRIAL_ROOM];
    logfunnel_op op = ops[below(player, sizeof ops / sizeof *ops)];
    size_t count = below(player, 4) ? 1 : 1 + below(player, TRIAL_ROOM);
    for (size_t i = 0; i < count; i++) {
        entries[i] = draw_entry(player, below(player, NUMBERS));
    }
    if (count == 1) {
        results[0] = logfunnel_store(player->trial->queue, op, entries, 0);
    } else {
        logfunnel_apply_entries(player->trial->queue, op, entries, count, results);
    }
    for (size_t i = 0; i < count; i++) {
        harness_check(results[i] != LOGFUNNEL_INVALID && results[i] != LOGFUNNEL_NO_MEMORY);
        if (results[i] != LOGFUNNEL_OK) {
            word_free(&words, entries[i].value);
        }
    }
}

static logfunnel_verdict replace_or_delete(void *context, logfunnel_entry *entry, bool present)
{
    struct player *player = context;
    player->left = entry->value;
    if (below(player, 3) == 0) {
        return LOGFUNNEL_DELETE;
    }
    logfunnel_entry new =
        draw_entry(player, present ? word_number(&words, entry->value) : player->number);
    entry->priority = new.priority;
    entry->value = player->given = new.value;
    return LOGFUNNEL_STORE;
}

static void modify(struct player *player)
{
    logfunnel *queue = player->trial->queue;
    logfunnel_status status;
    player->left = player->given = 0;
    if (below(player, 3) == 0) {
        status = logfunnel_modify_best(queue, replace_or_delete, player);
    } else if (player->trial->config.key_of != NULL) {
        status = logfunnel_modify_key(queue, word_key(&player->number), replace_or_delete, player);
    } else {
        status = logfunnel_modify(queue, player->number, replace_or_delete, player);
    }
    harness_check(status != LOGFUNNEL_INVALID);
    uint64_t ours = status == LOGFUNNEL_OK ? player->left : player->given;
    if (ours != 0) {
        word_free(&words, ours);
    }
}

static void remove_one(const struct player *player)
{
    logfunnel *queue = player->trial->queue;
    logfunnel_entry entry;
    logfunnel_status status = player->trial->config.key_of != NULL
                                  ? logfunnel_remove_key(queue, word_key(&player->number), &entry)
                                  : logfunnel_remove_entry(queue, player->number, &entry);
    if (status == LOGFUNNEL_OK) {
        harness_check(word_number(&words, entry.value) == player->number);
        word_free(&words, entry.value);
    }
}

static bool free_and_stop(void *context, const logfunnel_entry *entries, size_t count)
{
    (void)context;
    for (size_t i = 0; i < count; i++) {
        word_free(&words, entries[i].value);
    }
    return false;
}

static void take(const struct player *player, unsigned flags, size_t most)
{
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    bool has_both_ends = player->trial->config.flags != LOGFUNNEL_WITH_VALUES;
    request.flags = flags | (has_both_ends && flags != RELAXED && below(player, 2) ? WORST : 0);
    request.flags |= below(player, 4) == 0 ? LIMITED : 0;
    request.limit = below(player, 2);
    request.slack = below(player, 2);
    logfunnel_entry entries[MOST_COPIES];
    size_t count = 0;
    logfunnel_status status =
        logfunnel_take(player->trial->queue, &request, entries, 1 + below(player, most), &count);
    harness_check(status == (count != 0 ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY));
    free_and_stop(NULL, entries, flags == LEAVE ? 0 : count);
}

static void do_chore(const struct player *player)
{
    logfunnel *queue = player->trial->queue;
    uint64_t choice = below(player, 32);
    logfunnel_status status;
    if (choice == 0) {
        status = logfunnel_clear(queue);
    } else if (choice == 1) {
        status = logfunnel_trim(queue);
    } else if (choice < 4) {
        status = logfunnel_work_entries(queue, 0, free_and_stop, NULL);
    } else if (choice < 8 || player->trial->config.max_size == 0) {
        status = logfunnel_reserve(queue, below(player, NUMBERS));
    } else {
        status = logfunnel_set_max_size(queue, 1 + below(player, MAX_SIZE));
    }
    harness_check(status == LOGFUNNEL_OK);
}

static void play(struct harness_thread *thread)
{
    struct player player = {.trial = thread->context, .generator = &thread->generator};
    for (unsigned call = 0; call < CALLS; call++) {
        player.number = below(&player, NUMBERS);
        uint64_t ticket = below(&player, 32);
        if (ticket < 12) {
            store(&player);
        } else if (ticket < 18) {
            modify(&player);
        } else if (ticket < 21) {
            remove_one(&player);
        } else if (ticket < 27) {
            take(&player, ticket % 2 ? RELAXED : 0, 4);
        } else if (ticket < 31) {
            take(&player, LEAVE, MOST_COPIES);
        } else {
            do_chore(&player);
        }
    }
}

static void run_trial(const struct trial *trial)
{
    struct trial shared = *trial;
    harness_run(play, &shared, trial->seeds);
    harness_check(logfunnel_size(trial->queue) == words.alive);
    if (trial->config.compare != at_random && trial->config.compare != always_less) {
        harness_check(logfunnel_validate(trial->queue) == LOGFUNNEL_OK);
    }
    for (logfunnel_entry entry; logfunnel_pop_entry(trial->queue, 0, &entry) == LOGFUNNEL_OK;) {
        word_free(&words, entry.value);
    }
    harness_check(words.alive == 0);
}

int main(int argc, char **argv)
{
    trial_run_adjusted(harness_start(argc, argv), hold_words, run_trial);
    return 0;
}
