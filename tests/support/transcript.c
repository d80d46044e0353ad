#include "transcript.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 4 };

struct step *transcript_add(struct transcript *transcript, struct step step)
{
    if (transcript->count == transcript->capacity) {
        transcript->capacity = transcript->capacity ? 2 * transcript->capacity : FIRST_CAPACITY;
        struct step *steps = realloc(transcript->steps, transcript->capacity * sizeof step);
        if (!steps) {
            perror("transcript");
            abort();
        }
        transcript->steps = steps;
    }
    step.span.thread = transcript->thread;
    step.span.turn = ++transcript->turns;
    transcript->steps[transcript->count] = step;
    return &transcript->steps[transcript->count++];
}

void transcript_require(struct transcript *transcript, bool condition, const char *flaw)
{
    if (!condition) {
        transcript->steps[transcript->count - 1].result.flaw = flaw;
    }
}

void transcript_clear(struct transcript *transcript)
{
    free(transcript->steps);
    *transcript = (struct transcript){.thread = transcript->thread, .turns = transcript->turns};
}

static bool is_worse(logfunnel_order order, logfunnel_entry a, logfunnel_entry b)
{
    return order == LOGFUNNEL_MAX_FIRST ? a.priority < b.priority : a.priority > b.priority;
}

static void end_relaxed(struct transcript *transcript, struct step take, logfunnel_order order,
                        const logfunnel_entry *entries, size_t count)
{
    take.kind = STEP_SLACK;
    take.given = entries[0];
    for (size_t i = 1; i < count; i++) {
        take.given = is_worse(order, entries[i], take.given) ? entries[i] : take.given;
    }
    take.result.entry = step_blank(&take);
    transcript_add(transcript, take);
}

static void check_copies(struct transcript *transcript, logfunnel_order order, bool from_worst,
                         const logfunnel_entry *entries, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        bool goes_back = from_worst ? is_worse(order, entries[i], entries[i - 1])
                                    : is_worse(order, entries[i - 1], entries[i]);
        transcript_require(transcript, !goes_back, "the entries are out of order");
        for (size_t earlier = 0; earlier < i; earlier++) {
            transcript_require(transcript, entries[earlier].id != entries[i].id,
                               "an id came twice");
        }
    }
}

void transcript_add_take(struct transcript *transcript, struct step take, logfunnel_order order,
                         const logfunnel_entry *entries, size_t count)
{
    unsigned flags = take.request.flags;
    bool took = take.result.status == LOGFUNNEL_OK;
    if (!took || count == 0 || count > take.room) {
        transcript_add(transcript, take);
        transcript_require(transcript, !took && count == 0, "the count does not suit the status");
        return;
    }
    for (size_t i = 0; i < count; i++) {
        struct step *step = transcript_add(transcript, take);
        step->result.entry = entries[i];
        if (i > 0 && flags & LOGFUNNEL_TAKE_LEAVE) {
            step->kind = STEP_GLIMPSE;
        }
    }
    if (flags & LOGFUNNEL_TAKE_RELAXED) {
        end_relaxed(transcript, take, order, entries, count);
    } else if (flags & LOGFUNNEL_TAKE_LEAVE) {
        check_copies(transcript, order, flags & LOGFUNNEL_TAKE_WORST, entries, count);
    } else if (count < take.room && take.request.stop == NULL) {
        /* Without a token, stopping short claims that there was a moment with nothing to take. */
        take.heeds_close = false;
        take.request.timeout_ns = 0;
        take.result.status = LOGFUNNEL_EMPTY;
        transcript_add(transcript, take);
    }
}
