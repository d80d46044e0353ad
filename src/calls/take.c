/* Every kind of pop, as one request, and the wait for something to take. */
#include "calls/best_k.h"
#include "calls/relaxed.h"
#include "calls/sized.h"
#include "calls/wait.h"

LF_INLINE lf_pick pick_for(const logfunnel *queue, const logfunnel_request *request)
{
    unsigned flags = request->flags;
    bool is_worst = flags & LOGFUNNEL_TAKE_WORST;
    bool is_limited = flags & (LOGFUNNEL_TAKE_LIMITED | LOGFUNNEL_TAKE_DUE);
    uint64_t score = request->limit ^ queue->inversion;
    return (lf_pick){
        .least = !is_limited ? 0
                 : is_worst  ? ~score
                             : score,
        .is_strict = is_worst && is_limited,
        .is_worst = is_worst,
        .leaves = flags & LOGFUNNEL_TAKE_LEAVE,
    };
}

/* Once it has taken anything, it may stop short for any reason. */
static logfunnel_status take_exactly(logfunnel *queue, lf_pick pick, const logfunnel_stop *stop,
                                     lf_output *output)
{
    for (; lf_output_space(output) != 0; output->count++) {
        logfunnel_entry *entry = &output->entries[output->count];
        if (!(stop == NULL ? lf_pop(queue, pick, entry)
                           : lf_pop_unless_stopped(queue, pick, stop, entry))) {
            break;
        }
    }
    if (lf_output_space(output) != 0) {
        lf_effects_settle(queue);
    }
    return output->count != 0 ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY;
}

/* With no wait. Under DUE, the request's limit is the time. */
LF_INLINE logfunnel_status take_now(logfunnel *queue, const logfunnel_request *request,
                                    lf_output *output)
{
    if (lf_stop_is_set(request->stop)) {
        return LOGFUNNEL_STOPPED;
    }
    lf_race_window();
    lf_pick pick = pick_for(queue, request);
    if (request->flags & LOGFUNNEL_TAKE_RELAXED) {
        return lf_relaxed_take(queue, NULL,
                               (lf_tolerance){request->slack, pick.least, request->stop}, output)
                   ? LOGFUNNEL_OK
                   : LOGFUNNEL_EMPTY;
    }
    return pick.leaves && output->room > 1 ? lf_best_k(queue, pick, output)
                                           : take_exactly(queue, pick, request->stop, output);
}

/*
 * One look. EMPTY means that the wait goes on. The closed flag and the clock are read on both sides
 * of the take, so that the reason given for having nothing held at the take's own instant.
 */
static logfunnel_status look(logfunnel *queue, logfunnel_request *request, uint64_t gives_up,
                             lf_output *output)
{
    bool wants_due = request->flags & LOGFUNNEL_TAKE_DUE;
    for (;;) {
        bool was_closed = lf_closed_flag_is_set(&queue->closed);
        bool is_late = lf_clock_has_passed(gives_up);
        if (wants_due) {
            request->limit = lf_clock_now();
        }
        lf_race_window();
        logfunnel_status status = take_now(queue, request, output);
        if (status != LOGFUNNEL_EMPTY) {
            return status;
        }
        if (lf_stop_is_set(request->stop) ||
            (wants_due && lf_waiters_deadline(&queue->waiters) <= lf_clock_now()) ||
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

/* A take in any number of steps, with the queue pinned between them. */
static logfunnel_status await(logfunnel *queue, logfunnel_request *request, lf_output *output)
{
    lf_thread_slot *pin = lf_call_pin(&queue->items.slots);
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
    lf_call_unpin(pin);
    return status;
}

/* A take of one step that finds something needs neither a pin, the clock nor the closed flag. */
LF_INLINE logfunnel_status take(logfunnel *queue, logfunnel_request *request, lf_output *output)
{
    bool is_one_step = (output->room == 1 || request->flags & LOGFUNNEL_TAKE_RELAXED) &&
                       !(request->flags & LOGFUNNEL_TAKE_DUE);
    logfunnel_status status = is_one_step ? take_now(queue, request, output) : LOGFUNNEL_EMPTY;
    return status != LOGFUNNEL_EMPTY ? status : await(queue, request, output);
}

static bool has_all(unsigned flags, unsigned wanted)
{
    return (flags & wanted) == wanted;
}

LF_INLINE bool flags_suit(const logfunnel *queue, unsigned flags)
{
    if (flags & LOGFUNNEL_TAKE_WORST && (flags & (LOGFUNNEL_TAKE_DUE | LOGFUNNEL_TAKE_RELAXED) ||
                                         !lf_has(lf_funnel_traits(queue), LF_BOTH_ENDS))) {
        return false;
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

LF_OUT_OF_LINE static logfunnel_status await_one(logfunnel *queue, unsigned flags,
                                                 uint64_t timeout_ns, logfunnel_entry *entry)
{
    return await(queue, &(logfunnel_request){.flags = flags, .timeout_ns = timeout_ns},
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
    if (LF_LIKELY(lf_pop(queue, LF_PICK_BEST, entry))) {
        return LOGFUNNEL_OK;
    }
    return entry_status(await_one(queue, 0, timeout_ns, entry), timeout_ns);
}

/* It takes an entry, so that on_drop runs only after the next waiter has been woken. */
static logfunnel_status await_item(logfunnel *queue, unsigned flags, uint64_t timeout_ns,
                                   logfunnel_item *item)
{
    lf_thread_slot *pin = lf_effects_pin_to_strip(queue);
    logfunnel_entry entry;
    logfunnel_status status = await_one(queue, flags, timeout_ns, &entry);
    lf_effects_strip(queue, pin, &entry, status == LOGFUNNEL_OK, item);
    return status;
}

logfunnel_status logfunnel_pop_wait(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    if (queue == NULL || item == NULL) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_entry entry;
    if (!lf_pop(queue, (lf_pick){.strips = true}, &entry)) {
        return await_item(queue, 0, timeout_ns, item);
    }
    *item = lf_entry_item(entry);
    return LOGFUNNEL_OK;
}

logfunnel_status logfunnel_wait_due(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    if (queue == NULL || item == NULL || !lf_funnel_holds_deadlines(queue)) {
        return LOGFUNNEL_INVALID;
    }
    return await_item(queue, LOGFUNNEL_TAKE_DUE, timeout_ns, item);
}
