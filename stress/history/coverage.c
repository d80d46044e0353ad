#include "coverage.h"

static const char *const names[SIGHTINGS] = {
    [SEEN_STEP] = "steps",
    [SEEN_OVERLAP] = "overlapped",
    [SEEN_SPLIT] = "splits",
    [SEEN_MERGE] = "merges",
    [SEEN_FULL] = "FULL",
    [SEEN_TIMED_OUT] = "TIMED_OUT",
    [SEEN_CLOSED] = "CLOSED",
    [SEEN_PUSH] = "pushes",
    [SEEN_EVICTION] = "evictions",
    [SEEN_WORST] = "from the worst end",
    [SEEN_GLIMPSE] = "glimpses",
    [SEEN_RELAXED] = "relaxed takes",
    [SEEN_MODIFY_BEST] = "changes to the best",
    [SEEN_EMPTINESS] = "times found empty",
    [SEEN_TAKER_CLOSED] = "waits for an entry closed",
    [SEEN_STORER_CLOSED] = "waits for room closed",
    [SEEN_TAKER_STOPPED] = "waits stopped",
    [SEEN_BY_KEY] = "found by key",
    [SEEN_PRUNING] = "pruned",
    [SEEN_SHED] = "dropped for a lower limit",
};

static void count_success(size_t *seen, const struct step *step)
{
    bool adds = step->kind <= CALL_OFFER || step->kind == STEP_PUSH;
    seen[SEEN_PUSH] += step->kind == STEP_PUSH;
    seen[SEEN_EVICTION] +=
        adds && step->result.drops && step->result.dropped.id != step->result.entry.id;
    seen[SEEN_WORST] += (step->request.flags & LOGFUNNEL_TAKE_WORST) != 0;
    seen[SEEN_GLIMPSE] += step->kind == STEP_GLIMPSE;
    seen[SEEN_RELAXED] += step->kind == STEP_SLACK;
    seen[SEEN_MODIFY_BEST] += step->kind == STEP_MODIFY_BEST;
    seen[SEEN_EMPTINESS] += step->kind == STEP_WAIT_EMPTY;
    seen[SEEN_BY_KEY] += step->by_key;
    seen[SEEN_PRUNING] += step->request.flags == (LOGFUNNEL_TAKE_WORST | LOGFUNNEL_TAKE_LIMITED);
    seen[SEEN_SHED] += step->kind == STEP_SHED;
}

static void count_step(size_t *seen, const struct step *step, uint64_t close_start)
{
    logfunnel_status status = step->result.status;
    seen[SEEN_STEP]++;
    seen[SEEN_FULL] += status == LOGFUNNEL_FULL;
    seen[SEEN_TIMED_OUT] += status == LOGFUNNEL_TIMED_OUT;
    seen[SEEN_CLOSED] += status == LOGFUNNEL_CLOSED;
    if (status == LOGFUNNEL_OK) {
        count_success(seen, step);
    } else if (step->request.timeout_ns == LOGFUNNEL_FOREVER && step->span.start < close_start) {
        seen[step->kind == CALL_POP ? SEEN_TAKER_CLOSED : SEEN_STORER_CLOSED] +=
            status == LOGFUNNEL_CLOSED;
        seen[SEEN_TAKER_STOPPED] += status == LOGFUNNEL_STOPPED;
    }
}

/* Where threads wait for ever, the first thread's last step is the close or the stop. */
static uint64_t close_start_of(const struct history *round)
{
    const struct transcript *first = &round->transcripts[0];
    return round->initial.closed || round->initial.stopped
               ? 0
               : first->steps[first->count - 1].span.start;
}

void coverage_add(struct coverage *coverage, const struct history *round, size_t heaps_before,
                  size_t heaps_after)
{
    size_t *seen = coverage->seen;
    coverage->rounds++;
    seen[SEEN_OVERLAP] += history_overlaps(round);
    seen[SEEN_SPLIT] += heaps_after > heaps_before ? heaps_after - heaps_before : 0;
    seen[SEEN_MERGE] += heaps_after < heaps_before ? heaps_before - heaps_after : 0;
    for (size_t thread = 0; thread < HISTORY_THREADS; thread++) {
        const struct transcript *transcript = &round->transcripts[thread];
        for (size_t i = 0; i < transcript->count; i++) {
            count_step(seen, &transcript->steps[i], close_start_of(round));
        }
    }
}

bool coverage_is_complete(const struct coverage *coverage)
{
    bool is_complete = true;
    for (size_t i = 0; i < SIGHTINGS; i++) {
        is_complete &= coverage->seen[i] != 0;
    }
    return is_complete;
}

void coverage_print(const struct coverage *coverage, FILE *stream)
{
    fprintf(stream, "%zu rounds", coverage->rounds);
    for (size_t i = 0; i < SIGHTINGS; i++) {
        fprintf(stream, ", %zu %s", coverage->seen[i], names[i]);
    }
    fputc('\n', stream);
}
