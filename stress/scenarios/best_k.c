/*
 * A take with LEAVE beside writers gives whole entries in order, from the true end, and no id
 * twice. At rest it passes over none.
 *
 * Steady ids never change. The others come, go and jump about, so a search meets them again after
 * it has recorded them. An entry's priority and value repeat its id.
 */
#include "trial.h"

enum { STEADY_IDS = 16, IDS = 160, RANKS = 64, SEARCHES = 12 };

struct round {
    const struct trial *trial;
    atomic_size_t searchers_done;
};

static void put(const struct trial *trial, uint64_t id, uint64_t coarse_rank)
{
    logfunnel_entry entry = {id, trial_orient(trial, coarse_rank * IDS + id), 0, id};
    harness_check(logfunnel_store(trial->queue, LOGFUNNEL_OP_PUT, &entry, 0) == LOGFUNNEL_OK);
}

/* Counts from the end at which the search starts, so that it rises along the result. */
static uint64_t depth(const struct trial *trial, bool from_worst, uint64_t priority)
{
    return from_worst ? trial_orient(trial, priority) : ~trial_orient(trial, priority);
}

static size_t copy_best(const struct trial *trial, bool from_worst, size_t room,
                        logfunnel_entry *entries)
{
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = LOGFUNNEL_TAKE_LEAVE | (from_worst ? LOGFUNNEL_TAKE_WORST : 0);
    size_t count = 0;
    harness_check(logfunnel_take(trial->queue, &request, entries, room, &count) == LOGFUNNEL_OK);
    harness_check(count != 0 && count <= room);
    bool seen[IDS] = {false};
    for (size_t i = 0; i < count; i++) {
        uint64_t id = entries[i].id;
        harness_check(trial_orient(trial, entries[i].priority) % IDS == id);
        harness_check(entries[i].value == id && !seen[id]);
        seen[id] = true;
        harness_check(i == 0 || depth(trial, from_worst, entries[i - 1].priority) <
                                    depth(trial, from_worst, entries[i].priority));
    }
    for (uint64_t id = 0; id < STEADY_IDS; id++) {
        uint64_t steady = 0;
        harness_check(logfunnel_get(trial->queue, id, &steady) == LOGFUNNEL_OK);
        harness_check(depth(trial, from_worst, entries->priority) <=
                      depth(trial, from_worst, steady));
    }
    return count;
}

static void play(struct harness_thread *thread)
{
    struct round *round = thread->context;
    const struct trial *trial = round->trial;
    struct generator *generator = &thread->generator;
    if (thread->index % 2 == 0) {
        logfunnel_entry entries[IDS];
        for (unsigned i = 0; i < SEARCHES; i++) {
            copy_best(trial, i % 2, 1 + generator_below(generator, IDS), entries);
        }
        count_add(&round->searchers_done, 1);
    }
    while (count_read(&round->searchers_done) < (trial->threads + 1) / 2) {
        uint64_t id = STEADY_IDS + generator_below(generator, IDS - STEADY_IDS);
        if (generator_below(generator, 3) == 0) {
            logfunnel_remove(trial->queue, id, NULL);
        } else {
            put(trial, id, generator_below(generator, RANKS));
        }
    }
}

static void check_at_rest(const struct trial *trial, bool from_worst)
{
    logfunnel_entry all[IDS];
    logfunnel_entry some[IDS];
    size_t size = logfunnel_size(trial->queue);
    size_t room = 1 + generator_below(trial->seeds, size);
    harness_check(copy_best(trial, from_worst, IDS, all) == size);
    harness_check(copy_best(trial, from_worst, room, some) == room);
    harness_check(some[room - 1].id == all[room - 1].id);
}

static void run_trial(const struct trial *trial)
{
    for (uint64_t id = 0; id < IDS; id++) {
        put(trial, id, generator_below(trial->seeds, RANKS));
    }
    harness_run(play, &(struct round){.trial = trial}, trial->seeds);
    check_at_rest(trial, false);
    check_at_rest(trial, true);
}

static void keep_both_ends(logfunnel_config *config)
{
    config->flags = LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_BOTH_ENDS;
}

int main(int argc, char **argv)
{
    trial_run_adjusted(harness_start(argc, argv), keep_both_ends, run_trial);
    return 0;
}
