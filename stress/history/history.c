#include "history.h"

#include <inttypes.h>

void history_clear(struct history *history)
{
    for (unsigned thread = 0; thread < HISTORY_TRANSCRIPTS; thread++) {
        transcript_clear(&history->transcripts[thread]);
        history->transcripts[thread].thread = thread;
    }
}

static const struct step *next_of(const struct history *history, const struct frontier *at,
                                  size_t thread)
{
    const struct transcript *from = &history->transcripts[thread];
    return at->taken[thread] < from->count ? &from->steps[at->taken[thread]] : NULL;
}

/* Takes the step that starts first beyond `at`. NULL if there is none. */
static const struct step *take_earliest(const struct history *history, struct frontier *at)
{
    const struct step *earliest = NULL;
    for (size_t thread = 0; thread < HISTORY_TRANSCRIPTS; thread++) {
        const struct step *step = next_of(history, at, thread);
        if (step && (!earliest || step->span.start < earliest->span.start)) {
            earliest = step;
        }
    }
    if (earliest) {
        at->taken[earliest->span.thread]++;
    }
    return earliest;
}

size_t history_overlaps(const struct history *history)
{
    struct frontier at = {{0}};
    size_t overlaps = 0;
    for (const struct step *step; (step = take_earliest(history, &at)) != NULL;) {
        bool overlapped = false;
        for (size_t other = 0; other < HISTORY_TRANSCRIPTS; other++) {
            const struct step *next = next_of(history, &at, other);
            overlapped |= other != step->span.thread && next && next->span.start < step->span.end;
        }
        overlaps += overlapped;
    }
    return overlaps;
}

static bool is_patient_add(const struct step *step)
{
    return (step->kind <= CALL_OFFER || step->kind == STEP_PUSH) && step->request.timeout_ns != 0;
}

bool history_may_give_way(const struct history *history, const struct step *step)
{
    if (step->result.status != LOGFUNNEL_TIMED_OUT || !is_patient_add(step)) {
        return false;
    }
    for (size_t thread = 0; thread < HISTORY_THREADS; thread++) {
        const struct transcript *transcript = &history->transcripts[thread];
        for (size_t i = 0; thread != step->span.thread && i < transcript->count; i++) {
            const struct step *other = &transcript->steps[i];
            if (is_patient_add(other) && !span_precedes(other->span, step->span) &&
                !span_precedes(step->span, other->span)) {
                return true;
            }
        }
    }
    return false;
}

void history_print(const struct history *history, struct frontier stuck, FILE *stream)
{
    fputs("Entries are (id, priority, second, value), signed for brevity: -1 is UINT64_MAX.\n"
          "The longest legal order stops before the steps marked >>.\nInitial entries:",
          stream);
    for (size_t i = 0; i < history->initial.size; i++) {
        logfunnel_entry entry = history->initial.held[i].entry;
        entry.second |= history->initial.held[i].stamp; /* a queue has only one of the two */
        entry_print(entry, stream);
    }
    fprintf(stream, ", max_size %zu%s", history->initial.max_size,
            history->initial.stopped ? ", stopped" : "");
    fputs(history->initial.closed ? ", closed\n" : "\n", stream);
    struct frontier at = {{0}};
    for (const struct step *step; (step = take_earliest(history, &at)) != NULL;) {
        unsigned thread = step->span.thread;
        fprintf(stream, "%s thread %u [%" PRIu64 ", %" PRIu64 "] ",
                at.taken[thread] == stuck.taken[thread] + 1 ? ">>" : "  ", thread, step->span.start,
                step->span.end);
        step_print(step, stream);
    }
}
