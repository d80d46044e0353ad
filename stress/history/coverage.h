/* Evidence that a run met what it is meant to test. */
#ifndef HISTORY_COVERAGE_H
#define HISTORY_COVERAGE_H

#include "history.h"

enum sighting {
    SEEN_STEP,
    SEEN_OVERLAP,
    SEEN_SPLIT, /* counted over whole rounds, so there were at least so many */
    SEEN_MERGE,
    SEEN_FULL,
    SEEN_TIMED_OUT,
    SEEN_CLOSED,
    SEEN_PUSH,
    SEEN_EVICTION,
    SEEN_WORST,
    SEEN_GLIMPSE,
    SEEN_RELAXED,
    SEEN_MODIFY_BEST,
    SEEN_EMPTINESS,
    SEEN_TAKER_CLOSED, /* a wait with no timeout, under way when a close began, gave CLOSED */
    SEEN_STORER_CLOSED,
    SEEN_TAKER_STOPPED,
    SEEN_BY_KEY,
    SEEN_PRUNING,
    SEEN_SHED,
    SIGHTINGS
};

struct coverage {
    size_t rounds;
    size_t seen[SIGHTINGS];
};

void coverage_add(struct coverage *coverage, const struct history *round, size_t heaps_before,
                  size_t heaps_after);
bool coverage_is_complete(const struct coverage *coverage);
void coverage_print(const struct coverage *coverage, FILE *stream);

#endif
