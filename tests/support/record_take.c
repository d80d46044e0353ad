/* Every call that takes is recorded as the `take` that it stands for. */
#include "record.h"
#include "watch.h"

struct haul {
    size_t room;
    size_t count;
    logfunnel_item items[RECORD_ROOM];
    logfunnel_entry entries[RECORD_ROOM];
};

static bool keep_entries(void *context, const logfunnel_entry *entries, size_t count)
{
    struct haul *haul = context;
    haul->count = count;
    for (size_t i = 0; i < count && i < haul->room; i++) {
        haul->entries[i] = entries[i];
    }
    return false;
}

static bool keep_items(void *context, const logfunnel_item *items, size_t count)
{
    struct haul *haul = context;
    haul->count = count;
    for (size_t i = 0; i < count && i < haul->room; i++) {
        haul->items[i] = items[i];
    }
    return false;
}

static logfunnel_status took_one(struct haul *haul, logfunnel_status status)
{
    haul->room = 1;
    haul->count = status == LOGFUNNEL_OK;
    return status;
}

/* A worker that returns without a batch claims that the queue was empty. */
static logfunnel_status work(logfunnel *queue, enum taker taker, uint64_t slack, struct haul *haul)
{
    haul->room = RECORD_ROOM;
    haul->count = 0;
    logfunnel_status status = taker == TAKER_WORK
                                  ? logfunnel_work(queue, slack, keep_items, haul)
                                  : logfunnel_work_entries(queue, slack, keep_entries, haul);
    return status == LOGFUNNEL_OK && haul->count == 0 ? LOGFUNNEL_EMPTY : status;
}

static logfunnel_status call(logfunnel *queue, enum taker taker, logfunnel_request request,
                             struct haul *haul)
{
    switch (taker) {
    case TAKER_TAKE:
        return logfunnel_take(queue, &request, haul->entries, haul->room, &haul->count);
    case TAKER_POP_ENTRY:
        return took_one(haul, logfunnel_pop_entry(queue, request.timeout_ns, haul->entries));
    case TAKER_POP_DUE:
        return logfunnel_pop_due(queue, request.limit, haul->items, haul->room, &haul->count);
    case TAKER_POP_RELAXED:
        return took_one(haul, logfunnel_pop_relaxed(queue, request.slack, haul->items));
    case TAKER_POP_RELAXED_MANY:
        return logfunnel_pop_relaxed_many(queue, request.slack, haul->items, haul->room,
                                          &haul->count);
    case TAKER_POP_WAIT:
        return took_one(haul, logfunnel_pop_wait(queue, request.timeout_ns, haul->items));
    case TAKER_WAIT_DUE:
        return took_one(haul, logfunnel_wait_due(queue, request.timeout_ns, haul->items));
    default:
        return work(queue, taker, request.slack, haul);
    }
}

static struct step describe(enum taker taker, logfunnel_request request)
{
    struct step step = {.kind = CALL_POP, .request = request};
    step.request.stop = taker == TAKER_TAKE ? request.stop : NULL;
    if (taker == TAKER_TAKE || taker == TAKER_POP_ENTRY) {
        step.heeds_close = true;
        step.request.flags = taker == TAKER_TAKE ? request.flags : 0;
    } else if (taker == TAKER_POP_WAIT || taker == TAKER_WAIT_DUE) {
        step.heeds_close = true;
        step.request.flags = taker == TAKER_WAIT_DUE ? LOGFUNNEL_TAKE_DUE : 0;
        /* These two time out even if they only look. */
        step.request.timeout_ns = request.timeout_ns != 0 ? request.timeout_ns : 1;
    } else {
        step.request.flags =
            taker == TAKER_POP_DUE ? LOGFUNNEL_TAKE_LIMITED : LOGFUNNEL_TAKE_RELAXED;
        step.request.timeout_ns = 0;
    }
    if (step.request.flags & LOGFUNNEL_TAKE_DUE) {
        step.request.limit = logfunnel_now();
    }
    bool is_whole = taker == TAKER_TAKE || taker == TAKER_POP_ENTRY || taker == TAKER_WORK_ENTRIES;
    step.form = is_whole ? FORM_ENTRY : FORM_ITEM;
    return step;
}

size_t record_take(struct recorder recorder, enum taker taker, logfunnel_request request,
                   size_t room)
{
    struct step take = describe(taker, request);
    struct haul haul;
    haul.room = room;
    haul.count = SIZE_MAX;
    struct watch watch;
    watch_start(&watch, NULL);
    take.result.status = call(recorder.queue, taker, request, &haul);
    watch_stop(&watch);
    take.span = watch.span;
    take.room = haul.room;

    /* A call that refuses its arguments stores no count. */
    size_t count = take.result.status == LOGFUNNEL_INVALID ? 0 : haul.count;
    for (size_t i = 0; take.form == FORM_ITEM && i < count && i < haul.room; i++) {
        haul.entries[i] = (logfunnel_entry){haul.items[i].id, haul.items[i].priority, 0, 0};
    }
    size_t first = recorder.transcript->count;
    transcript_add_take(recorder.transcript, take, recorder.order, haul.entries, count);
    watch_assign(&watch, recorder.transcript, first);
    return count;
}
