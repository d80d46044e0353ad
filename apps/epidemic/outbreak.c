/*
 * Why the events of a window may run in any order:
 *
 * - An offer and a remove of one id do not commute, so they never share a window. Isolations happen
 *   in a daily round that is a window of its own, and only remove, each a different id.
 * - Infections only offer, and only beyond their window. Offers commute: the earliest wins.
 * - An offer can race with the pop of the same person's infection, and so put the person back in
 *   the queue. That event comes in a later window, finds the person infected, and does nothing.
 * - A contact's random numbers depend on the seed, the person and the contact's number alone.
 */
#include "epidemic/outbreak.h"

#include "common/random.h"

enum {
    HOUR = 3600,
    DAY = 24 * HOUR,
    SHORTEST_INCUBATION = 18 * HOUR,
    INCUBATION_SPREAD = 6 * DAY,
    TRACING_SPREAD = 4 * DAY,
    FIRST_CASES = 10,
    CONTACTS = 8,
    EXPOSED_PERCENT = 35,
    TRACED_PERCENT = 10
};

/* The low bit of both id and priority. So a round comes before the infections of its second. */
typedef enum event_kind { EVENT_ISOLATION, EVENT_INFECTION } event_kind;

static uint64_t event_encode(event_kind kind, uint64_t person_or_time)
{
    return person_or_time << 1 | kind;
}

static event_kind event_kind_of(logfunnel_item event)
{
    return (event_kind)(event.id & 1);
}

static uint64_t event_person(logfunnel_item event)
{
    return event.id >> 1;
}

static uint64_t event_time(logfunnel_item event)
{
    return event.priority >> 1;
}

static uint64_t round_after(uint64_t time)
{
    return (time / DAY + 1) * DAY;
}

uint64_t outbreak_window_limit(logfunnel_item first)
{
    if (event_kind_of(first) == EVENT_ISOLATION) {
        return first.priority;
    }
    uint64_t incubated = event_time(first) + SHORTEST_INCUBATION;
    uint64_t round = round_after(event_time(first));
    return event_encode(EVENT_INFECTION, (incubated < round ? incubated : round) - 1);
}

/* Adds the event, or moves the person's pending one of this kind earlier. */
static logfunnel_status outbreak_schedule(const outbreak_state *outbreak, event_kind kind,
                                          uint64_t person, uint64_t time)
{
    if (outbreak->people[person].state != PERSON_WELL) {
        return LOGFUNNEL_OK;
    }
    logfunnel_status status =
        logfunnel_offer(outbreak->events, event_encode(kind, person), event_encode(kind, time));
    return status == LOGFUNNEL_UNCHANGED ? LOGFUNNEL_OK : status;
}

logfunnel_status outbreak_start(const outbreak_state *outbreak)
{
    logfunnel_status status = LOGFUNNEL_OK;
    for (uint64_t i = 0; i < FIRST_CASES && status == LOGFUNNEL_OK; i++) {
        status = outbreak_schedule(outbreak, EVENT_INFECTION, i % outbreak->population, 0);
    }
    return status;
}

static logfunnel_status outbreak_meet(const outbreak_state *outbreak, random_stream random,
                                      uint64_t now)
{
    uint64_t contact = random_next(&random) % outbreak->population;
    logfunnel_status status = LOGFUNNEL_OK;
    if (random_next(&random) % 100 < EXPOSED_PERCENT) {
        uint64_t time = now + SHORTEST_INCUBATION + random_next(&random) % INCUBATION_SPREAD;
        status = outbreak_schedule(outbreak, EVENT_INFECTION, contact, time);
    }
    if (status == LOGFUNNEL_OK && random_next(&random) % 100 < TRACED_PERCENT) {
        uint64_t time = round_after(now + random_next(&random) % TRACING_SPREAD);
        status = outbreak_schedule(outbreak, EVENT_ISOLATION, contact, time);
    }
    return status;
}

static logfunnel_status outbreak_infect(const outbreak_state *outbreak, uint64_t person,
                                        uint64_t now)
{
    outbreak->people[person].state = PERSON_INFECTED;
    outbreak->people[person].infection_time = (uint32_t)now;
    logfunnel_status status = LOGFUNNEL_OK;
    for (uint64_t i = 0; i < CONTACTS && status == LOGFUNNEL_OK; i++) {
        status = outbreak_meet(outbreak, random_open(outbreak->seed, person * CONTACTS + i), now);
    }
    return status;
}

static logfunnel_status outbreak_isolate(const outbreak_state *outbreak, uint64_t person)
{
    logfunnel_status status =
        logfunnel_remove(outbreak->events, event_encode(EVENT_INFECTION, person), NULL);
    outbreak->people[person].state = status == LOGFUNNEL_OK ? PERSON_SPARED : PERSON_ISOLATED;
    return status == LOGFUNNEL_NOT_FOUND ? LOGFUNNEL_OK : status;
}

logfunnel_status outbreak_handle(const outbreak_state *outbreak, logfunnel_item event)
{
    uint64_t person = event_person(event);
    if (outbreak->people[person].state == PERSON_INFECTED) {
        return LOGFUNNEL_OK;
    }
    return event_kind_of(event) == EVENT_INFECTION
               ? outbreak_infect(outbreak, person, event_time(event))
               : outbreak_isolate(outbreak, person);
}
