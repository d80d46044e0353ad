/*
 * Wing and Gong's search, with Lowe's memo. The steps lie in lanes. One may come next if it is
 * first in its lane and no other step still to come ended before it began. The search tries each
 * such step on the model, and remembers the states from which nothing worked.
 *
 * The memo keeps 64-bit hashes. A collision could only reject a legal history: acceptance always
 * rests on a complete order that the model has replayed.
 */
#include "checker.h"

#include <stdlib.h>
#include <string.h>

#include "harness.h"
#include "memo.h"

/* A thread has a lane, and one more for each glimpse of a LEAVE, since those come in any order. */
enum { LANES = HISTORY_TRANSCRIPTS * HISTORY_ROOM };

struct search {
    const struct history *history;
    struct model *model;
    size_t at[LANES]; /* the index in its transcript of each lane's next step */
    size_t deepest;
    struct verdict verdict;
    struct memo dead_ends;
};

/* 0, or which glimpse of its call the step is. */
static size_t side_of(const struct transcript *transcript, size_t index)
{
    size_t side = 0;
    while (side < index && transcript->steps[index - side].kind == STEP_GLIMPSE) {
        side++;
    }
    harness_check(side < HISTORY_ROOM);
    return side;
}

static void move_to(struct search *search, size_t lane, size_t index)
{
    const struct transcript *transcript = &search->history->transcripts[lane / HISTORY_ROOM];
    while (index < transcript->count && side_of(transcript, index) != lane % HISTORY_ROOM) {
        index++;
    }
    search->at[lane] = index;
}

static const struct step *next_in(const struct search *search, size_t lane)
{
    const struct transcript *transcript = &search->history->transcripts[lane / HISTORY_ROOM];
    return search->at[lane] < transcript->count ? &transcript->steps[search->at[lane]] : NULL;
}

static uint64_t state_key(const struct search *search, uint64_t fingerprint)
{
    for (size_t lane = 0; lane < LANES; lane++) {
        fingerprint = memo_hash(fingerprint, search->at[lane]);
    }
    return fingerprint;
}

/* The lane whose next step ends first, or LANES when no step is left. */
static size_t most_urgent_lane(const struct search *search, uint64_t *deadline)
{
    size_t urgent = LANES;
    *deadline = UINT64_MAX;
    for (size_t lane = 0; lane < LANES; lane++) {
        const struct step *step = next_in(search, lane);
        if (step && step->span.end < *deadline) {
            *deadline = step->span.end;
            urgent = lane;
        }
    }
    return urgent;
}

static void note_progress(struct search *search, size_t depth)
{
    if (depth <= search->deepest) {
        return;
    }
    search->deepest = depth;
    for (size_t lane = 0; lane < LANES; lane++) {
        size_t *taken = &search->verdict.furthest.taken[lane / HISTORY_ROOM];
        *taken = lane % HISTORY_ROOM == 0 || search->at[lane] < *taken ? search->at[lane] : *taken;
    }
}

static struct result predict(struct search *search, const struct step *step)
{
    if (!history_may_give_way(search->history, step)) {
        return model_predict(search->model, step);
    }
    struct step in_line = *step;
    in_line.may_give_way = true;
    return model_predict(search->model, &in_line);
}

static bool complete(struct search *search, uint64_t fingerprint, size_t depth);

/* Tries each step that may come next, starting at the lane `urgent`. */
static bool complete_by_any(struct search *search, size_t urgent, uint64_t deadline,
                            uint64_t fingerprint, size_t depth)
{
    size_t bytes = model_bytes(search->model);
    void *saved = malloc(bytes);
    harness_check(saved != NULL);
    memcpy(saved, search->model, bytes);
    bool legal = false;
    bool is_settled = false;
    for (size_t i = 0; i < LANES && !is_settled; i++) {
        size_t lane = (urgent + i) % LANES;
        const struct step *step = next_in(search, lane);
        if (!step || step->span.start > deadline) {
            continue;
        }
        struct result predicted = predict(search, step);
        if (result_matches(&step->result, &predicted)) {
            size_t index = search->at[lane];
            uint64_t after = memo_fingerprint(search->model);
            move_to(search, lane, index + 1);
            legal = complete(search, after, depth + 1);
            search->at[lane] = index;
            /* A read that fits here and teaches the model nothing has no better place. */
            is_settled = legal || (step_only_reads(step) && after == fingerprint);
        }
        if (!legal) {
            memcpy(search->model, saved, bytes);
        }
    }
    free(saved);
    return legal;
}

/* Whether the `depth` steps taken so far can be extended to a legal order of all. */
static bool complete(struct search *search, uint64_t fingerprint, size_t depth)
{
    note_progress(search, depth);
    /* The urgent step goes first: a stalled call, placed too early, shows it only much later. */
    uint64_t deadline = 0;
    size_t urgent = most_urgent_lane(search, &deadline);
    if (urgent == LANES) {
        return true;
    }
    uint64_t key = state_key(search, fingerprint);
    if (memo_has(&search->dead_ends, key)) {
        return false;
    }
    if (complete_by_any(search, urgent, deadline, fingerprint, depth)) {
        return true;
    }
    memo_add(&search->dead_ends, key);
    return false;
}

struct verdict checker_run(const struct history *history, struct model *model)
{
    struct search search = {.history = history, .model = model, .dead_ends = memo_create()};
    memcpy(model, &history->initial, model_bytes(&history->initial));
    for (size_t lane = 0; lane < LANES; lane++) {
        move_to(&search, lane, 0);
    }
    search.verdict.legal = complete(&search, memo_fingerprint(model), 0);
    search.verdict.dead_ends = search.dead_ends.count;
    memo_destroy(&search.dead_ends);
    return search.verdict;
}
