/* The model: people, their contacts, and what each event does. Times are in seconds. */
#ifndef EPIDEMIC_OUTBREAK_H
#define EPIDEMIC_OUTBREAK_H

#include <logfunnel.h>
#include <stdatomic.h>

typedef enum person_state {
    PERSON_WELL = 0,
    PERSON_INFECTED,
    PERSON_ISOLATED,
    PERSON_SPARED /* isolated, which cancelled a pending infection */
} person_state;

typedef struct person_record {
    _Atomic person_state state;
    uint32_t infection_time;
} person_record;

typedef struct outbreak_state {
    uint64_t seed;
    uint64_t population;
    person_record *people;
    logfunnel *events;
} outbreak_state;

/* Schedules the first cases. */
logfunnel_status outbreak_start(const outbreak_state *outbreak);

/* The last priority of the window that `first` opens. Its events may run in any order. */
uint64_t outbreak_window_limit(logfunnel_item first);

/* Carries out a popped event. Others of the same window may run beside it. */
logfunnel_status outbreak_handle(const outbreak_state *outbreak, logfunnel_item event);

#endif
