/* Every kind of pop, as one request, and the wait for something to take. */
#include "calls/best_k.h"
#include "calls/relaxed_batch.h"
#include "calls/sized.h"
#include "calls/wait.h"

/* Gives OK if it took anything, and then may have stopped short for any reason. */
LF_INLINE logfunnel_status take_exactly(logfunnel *queue, lf_pick pick, lf_output *output)
{
    logfunnel_entry entry;
    while (lf_output_space(output) != 0) {
        if (!lf_pop(queue, pick, &entry)) {
            lf_effects_settle(queue);
            break;
        }
        lf_output_put(queue, output, entry);
    }
    return output->count != 0 ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY;
}

/* With no wait. Under DUE, the request's limit is the time. */
LF_INLINE logfunnel_status take_now(logfunnel *queue, const logfunnel_request *request,
                                    lf_output *output)
{
    unsigned flags = request->flags;
    lf_pick pick = {
        .end = flags & LOGFUNNEL_TAKE_WORST ? LF_WORST : LF_BEST,
        .least = flags & (LOGFUNNEL_TAKE_LIMITED | LOGFUNNEL_TAKE_DUE)
                     ? request->limit ^ queue->inversion
                     : 0,
        .leaves = flags & LOGFUNNEL_TAKE_LEAVE,
    };
    if (flags & LOGFUNNEL_TAKE_RELAXED) {
        lf_home home = {.slot = (unsigned)lf_thread_number(), .slots = queue->geometry.threads};
        return lf_relaxed_take(queue, &home, (lf_tolerance){request->slack, pick.least}, output)
                   ? LOGFUNNEL_OK
                   : LOGFUNNEL_EMPTY;
    }
    if (!pick.leaves) {
        return take_exactly(queue, pick, output);
    }
    logfunnel_status status = lf_best_k(queue, pick, output);
    if (status == LOGFUNNEL_EMPTY) {
        lf_effects_settle(queue);
    }
    return status;
}

/* Whether a look that found nothing must be made again before anyone relies on it. */
static bool is_outdated(logfunnel *queue, unsigned flags)
{
    if (flags & LOGFUNNEL_TAKE_WORST) {
        /* Only an exact best bound makes the next add notify. */
        return lf_descent_finds_item(queue);
    }
    return flags & LOGFUNNEL_TAKE_DUE && lf_waiters_deadline(&queue->waiters) <= lf_clock_now();
}

/*
 * One look. EMPTY means that the wait goes on. The closed flag and the clock are read on both sides
 * of the take, so that the reason given for having nothing held at the take's own instant.
 */
static logfunnel_status look(logfunnel *queue, logfunnel_request *request, uint64_t gives_up,
                             lf_output *output)
{
    for (;;) {
        bool was_closed = lf_closed_flag_is_set(&queue->closed);
        bool is_late = lf_clock_has_passed(gives_up);
        if (request->flags & LOGFUNNEL_TAKE_DUE) {
            request->limit = lf_clock_now();
        }
        lf_race_window();
        logfunnel_status status = take_now(queue, request, output);
        if (status != LOGFUNNEL_EMPTY) {
            return status;
        }
        if (is_outdated(queue, request->flags) ||
            was_closed != lf_closed_flag_is_set(&queue->closed)) {
            continue;
        }
        if (was_closed) {
            return LOGFUNNEL_CLOSED;
        }
        return is_late ? LOGFUNNEL_TIMED_OUT : LOGFUNNEL_EMPTY;
    }
}

static lf_event_count *event_for(lf_waiters *waiters, unsigned flags)
{
    if (flags & LOGFUNNEL_TAKE_LIMITED) {
        return &waiters->limited_item;
    }
    return flags & LOGFUNNEL_TAKE_DUE ? &waiters->due_item : &waiters->any_item;
}

static logfunnel_status await(logfunnel *queue, logfunnel_request *request, lf_output *output)
{
    uint64_t gives_up = request->timeout_ns != 0 ? lf_clock_after(request->timeout_ns) : 0;
    lf_wait wait = {.event = event_for(&queue->waiters, request->flags)};
    logfunnel_status status;
    while ((status = look(queue, request, gives_up, output)) == LOGFUNNEL_EMPTY) {
        if (request->flags & LOGFUNNEL_TAKE_DUE) {
            lf_waiters_pause_until_due(&queue->waiters, &wait, gives_up);
        } else {
            lf_wait_pause(&wait, gives_up);
        }
    }
    if (request->flags & LOGFUNNEL_TAKE_LIMITED) {
        lf_wait_end(&wait);
    } else {
        lf_wait_pass_on(queue, &wait);
    }
    return status;
}

/* A take that finds something at once needs neither the clock nor the closed flag. */
LF_INLINE logfunnel_status take(logfunnel *queue, logfunnel_request *request, lf_output *output)
{
    logfunnel_status status =
        request->flags & LOGFUNNEL_TAKE_DUE ? LOGFUNNEL_EMPTY : take_now(queue, request, output);
    return status != LOGFUNNEL_EMPTY ? status : await(queue, request, output);
}

static bool has_all(unsigned flags, unsigned wanted)
{
    return (flags & wanted) == wanted;
}

LF_INLINE bool flags_suit(const logfunnel *queue, unsigned flags)
{
    if (flags & LOGFUNNEL_TAKE_WORST) {
        return (flags & ~(unsigned)LOGFUNNEL_TAKE_LEAVE) == LOGFUNNEL_TAKE_WORST &&
               queue->geometry.traits & LF_BOTH_ENDS;
    }
    return flags < 2 * LOGFUNNEL_TAKE_LEAVE &&
           !has_all(flags, LOGFUNNEL_TAKE_RELAXED | LOGFUNNEL_TAKE_LEAVE) &&
           !has_all(flags, LOGFUNNEL_TAKE_LIMITED | LOGFUNNEL_TAKE_DUE) &&
           (!(flags & LOGFUNNEL_TAKE_DUE) || lf_funnel_holds_deadlines(queue));
}

/* Without a wait, having found nothing is no timeout. */
LF_INLINE logfunnel_status entry_status(logfunnel_status status, uint64_t timeout_ns)
{
    return status == LOGFUNNEL_TIMED_OUT && timeout_ns == 0 ? LOGFUNNEL_EMPTY : status;
}

LF_INLINE logfunnel_status take_one(logfunnel *queue, unsigned flags, uint64_t timeout_ns,
                                    logfunnel_entry *entry)
{
    return take(queue, &(logfunnel_request){.flags = flags, .timeout_ns = timeout_ns},
                &(lf_output){.entries = entry, .room = 1});
}

logfunnel_status logfunnel_take(logfunnel *queue, const logfunnel_request *request,
                                logfunnel_entry *entries, size_t room, size_t *count)
{
    logfunnel_request ours = LOGFUNNEL_REQUEST_INIT;
    if (queue == NULL || entries == NULL || room == 0 || count == NULL ||
        !lf_sized_read(request, &ours, sizeof ours) || !flags_suit(queue, ours.flags)) {
        return LOGFUNNEL_INVALID;
    }
    lf_output output = {.entries = entries, .room = room};
    logfunnel_status status = take(queue, &ours, &output);
    *count = output.count;
    return entry_status(status, ours.timeout_ns);
}

logfunnel_status logfunnel_pop_entry(logfunnel *queue, uint64_t timeout_ns, logfunnel_entry *entry)
{
    if (queue == NULL || entry == NULL) {
        return LOGFUNNEL_INVALID;
    }
    return entry_status(take_one(queue, 0, timeout_ns, entry), timeout_ns);
}

/* It takes an entry, so that on_drop runs only after the next waiter has been woken. */
static logfunnel_status wait_for_item(logfunnel *queue, unsigned flags, uint64_t timeout_ns,
                                      logfunnel_item *item)
{
    if (queue == NULL || item == NULL || !flags_suit(queue, flags)) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_entry entry;
    logfunnel_status status = take_one(queue, flags, timeout_ns, &entry);
    if (status == LOGFUNNEL_OK) {
        *item = lf_effects_strip(queue, entry);
    }
    return status;
}

logfunnel_status logfunnel_pop_wait(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    return wait_for_item(queue, 0, timeout_ns, item);
}

logfunnel_status logfunnel_wait_due(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    return wait_for_item(queue, LOGFUNNEL_TAKE_DUE, timeout_ns, item);
}

LF_INLINE logfunnel_status take_items(logfunnel *queue, logfunnel_request request,
                                      logfunnel_item *items, size_t room, size_t *count)
{
    if (queue == NULL || items == NULL || room == 0 || count == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_output output = {.items = items, .room = room};
    logfunnel_status status = take_now(queue, &request, &output);
    *count = output.count;
    return status;
}

logfunnel_status logfunnel_pop_due(logfunnel *queue, uint64_t limit, logfunnel_item *items,
                                   size_t room, size_t *count)
{
    return take_items(queue, (logfunnel_request){.flags = LOGFUNNEL_TAKE_LIMITED, .limit = limit},
                      items, room, count);
}

logfunnel_status logfunnel_pop_relaxed_many(logfunnel *queue, uint64_t slack, logfunnel_item *items,
                                            size_t room, size_t *count)
{
    return take_items(queue, (logfunnel_request){.flags = LOGFUNNEL_TAKE_RELAXED, .slack = slack},
                      items, room, count);
}

logfunnel_status logfunnel_pop_relaxed(logfunnel *queue, uint64_t slack, logfunnel_item *item)
{
    size_t count = 0;
    return take_items(queue, (logfunnel_request){.flags = LOGFUNNEL_TAKE_RELAXED, .slack = slack},
                      item, 1, &count);
}
