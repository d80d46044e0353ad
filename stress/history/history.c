#include "history.h"

#include <inttypes.h>

#include "harness.h"

static const char *const call_names[CALL_KINDS] = {
    [CALL_INSERT] = "insert",
    [CALL_PUT] = "put",
    [CALL_OFFER] = "offer",
    [CALL_UPDATE] = "update",
    [CALL_INCREASE] = "increase",
    [CALL_DECREASE] = "decrease",
    [CALL_COMPARE_UPDATE] = "compare_update",
    [CALL_REMOVE] = "remove",
    [CALL_GET] = "get",
    [CALL_PEEK] = "peek",
    [CALL_POP] = "pop",
};

void history_clear(struct history *history)
{
    for (size_t lane = 0; lane < HISTORY_LANES; lane++) {
        history->lanes[lane].count = 0;
    }
}

void history_append(struct lane *lane, struct event event)
{
    harness_check(lane->count < LANE_CAPACITY);
    lane->events[lane->count++] = event;
}

bool history_ends_closed(const struct history *history)
{
    bool closed = history->starts_closed;
    for (size_t lane = 0; lane < HISTORY_LANES; lane++) {
        for (size_t i = 0; i < history->lanes[lane].count; i++) {
            closed |= history->lanes[lane].events[i].closes;
        }
    }
    return closed;
}

/* Takes the event that starts first beyond `at` and stores its lane. NULL if there is none. */
static const struct event *take_earliest(const struct history *history, struct frontier *at,
                                         size_t *its_lane)
{
    const struct event *earliest = NULL;
    for (size_t lane = 0; lane < HISTORY_LANES; lane++) {
        const struct event *event = history_next(history, at, lane);
        if (event && (!earliest || event->start < earliest->start)) {
            earliest = event;
            *its_lane = lane;
        }
    }
    if (earliest) {
        at->taken[*its_lane]++;
    }
    return earliest;
}

size_t history_overlaps(const struct history *history)
{
    struct frontier at = {{0}};
    size_t overlaps = 0;
    size_t lane = 0;
    for (const struct event *event; (event = take_earliest(history, &at, &lane)) != NULL;) {
        bool overlapped = false;
        for (size_t other = 0; other < HISTORY_LANES; other++) {
            const struct event *next = history_next(history, &at, other);
            overlapped |= other != lane && next && next->start < event->end;
        }
        overlaps += overlapped;
    }
    return overlaps;
}

static void print_item(logfunnel_item item, FILE *stream)
{
    fprintf(stream, " (%" PRId64 ", %" PRId64 ")", (int64_t)item.id, (int64_t)item.priority);
}

static const char *name_of(const struct event *event)
{
    if (event->closes) {
        return "close";
    }
    if (event->waits) {
        return event->if_due ? "wait_due" : "pop_wait";
    }
    return event->if_due ? "pop_due" : call_names[event->call.kind];
}

static void print_event(const struct event *event, FILE *stream)
{
    fprintf(stream, "[%.9f, %.9f] %s", event->start, event->end, name_of(event));
    print_item((logfunnel_item){event->call.id, event->call.priority}, stream);
    if (event->call.kind == CALL_COMPARE_UPDATE) {
        fprintf(stream, " expecting %" PRId64, (int64_t)event->call.expected);
    }
    fprintf(stream, " -> %s", logfunnel_strerror(event->outcome.status));
    print_item(event->outcome.item, stream);
    fputc('\n', stream);
}

void history_print(const struct history *history, struct frontier stuck, FILE *stream)
{
    fputs("Items are (id, priority), signed for brevity: -1 is UINT64_MAX.\n"
          "The longest legal order stops before the events marked >>.\nInitial items:",
          stream);
    for (size_t i = 0; i < history->initial.size; i++) {
        print_item(history->initial.items[i], stream);
    }
    fputs(history->starts_closed ? ", closed\n" : "\n", stream);
    struct frontier at = {{0}};
    size_t lane = 0;
    for (const struct event *event; (event = take_earliest(history, &at, &lane)) != NULL;) {
        fprintf(stream, "%s lane %zu ", at.taken[lane] == stuck.taken[lane] + 1 ? ">>" : "  ",
                lane);
        print_event(event, stream);
    }
}
