/*
 * Wing and Gong's search, with Lowe's memo. An event may come next if it is first in its lane and
 * no other event still to come ended before it began. The search tries each such event on the
 * model, and remembers the states from which nothing worked.
 *
 * The memo keeps 64-bit hashes. A collision could only reject a legal history: acceptance always
 * rests on a complete order that the model has replayed.
 */
#include "checker.h"

#include <math.h>
#include <stdlib.h>

#include "harness.h"
#include "replay.h"

enum { FIRST_MEMO_SLOTS = 64 };

struct search {
    const struct history *history;
    struct replay replay;
    struct frontier at;
    size_t deepest;
    struct verdict verdict;
    uint64_t *memo; /* the dead ends, by open addressing; 0 is a free slot */
    size_t memo_slots;
};

static uint64_t *memo_slot(const struct search *search, uint64_t key)
{
    size_t mask = search->memo_slots - 1;
    size_t slot = (size_t)(key >> 1) & mask;
    while (search->memo[slot] != 0 && search->memo[slot] != key) {
        slot = (slot + 1) & mask;
    }
    return &search->memo[slot];
}

static void memo_resize(struct search *search, size_t slots)
{
    uint64_t *old = search->memo;
    size_t old_slots = search->memo_slots;
    search->memo = calloc(slots, sizeof *old);
    search->memo_slots = slots;
    harness_check(search->memo != NULL);
    for (size_t i = 0; i < old_slots; i++) {
        if (old[i] != 0) {
            *memo_slot(search, old[i]) = old[i];
        }
    }
    free(old);
}

static void memo_add(struct search *search, uint64_t key)
{
    *memo_slot(search, key) = key;
    if (++search->verdict.dead_ends > search->memo_slots / 2) {
        memo_resize(search, search->memo_slots * 2);
    }
}

static uint64_t state_key(const struct search *search)
{
    uint64_t key = search->replay.fingerprint;
    for (size_t lane = 0; lane < HISTORY_LANES; lane++) {
        key = replay_hash(key, search->at.taken[lane]);
    }
    return key | 1;
}

/* The lane whose next event ends first, or HISTORY_LANES when no event is left. */
static size_t most_urgent_lane(const struct search *search)
{
    size_t urgent = HISTORY_LANES;
    double deadline = INFINITY;
    for (size_t lane = 0; lane < HISTORY_LANES; lane++) {
        const struct event *event = history_next(search->history, &search->at, lane);
        if (event && event->end < deadline) {
            deadline = event->end;
            urgent = lane;
        }
    }
    return urgent;
}

static bool complete(struct search *search, size_t depth);

static bool complete_from_lane(struct search *search, size_t lane, double deadline, size_t depth)
{
    const struct event *event = history_next(search->history, &search->at, lane);
    if (!event || event->start > deadline) {
        return false;
    }
    struct replay_undo undo;
    search->at.taken[lane]++;
    if (replay_step(&search->replay, event, &undo) && complete(search, depth + 1)) {
        return true;
    }
    search->at.taken[lane]--;
    replay_take_back(&search->replay, undo);
    return false;
}

/* Whether the `depth` events taken so far can be extended to a legal order of all. */
static bool complete(struct search *search, size_t depth)
{
    if (depth > search->deepest) {
        search->deepest = depth;
        search->verdict.furthest = search->at;
    }
    size_t urgent = most_urgent_lane(search);
    if (urgent == HISTORY_LANES) {
        return true;
    }
    uint64_t key = state_key(search);
    if (*memo_slot(search, key) == key) {
        return false;
    }
    /* The urgent event goes first: a stalled call, placed too early, shows it only much later. */
    double deadline = history_next(search->history, &search->at, urgent)->end;
    for (size_t i = 0; i < HISTORY_LANES; i++) {
        if (complete_from_lane(search, (urgent + i) % HISTORY_LANES, deadline, depth)) {
            return true;
        }
    }
    memo_add(search, key);
    return false;
}

struct verdict checker_run(const struct history *history)
{
    struct search search = {
        .history = history,
        .replay = {.model = history->initial, .closed = history->starts_closed}};
    memo_resize(&search, FIRST_MEMO_SLOTS);
    search.verdict.legal = complete(&search, 0);
    free(search.memo);
    return search.verdict;
}
