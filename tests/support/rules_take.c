/* The model's rules for every kind of pop and peek. */
#include "rules.h"
#include "take_flags.h"

static bool flags_suit(const struct model *model, unsigned flags)
{
    bool has_both_ends = model->flags & (LOGFUNNEL_WITH_BOTH_ENDS | LOGFUNNEL_WITH_EVICTION);
    bool is_unknown = flags > (LIMITED | DUE | RELAXED | WORST | LEAVE);
    bool clash = (flags & WORST && flags & (DUE | RELAXED)) || (flags & RELAXED && flags & LEAVE) ||
                 (flags & LIMITED && flags & DUE);
    bool is_unsupported =
        (flags & WORST && !has_both_ends) || (flags & DUE && model->order != LOGFUNNEL_MIN_FIRST);
    return !is_unknown && !clash && !is_unsupported;
}

static bool is_within_limit(const struct ruling *ruling, const struct held *held)
{
    const logfunnel_request *request = &ruling->step->request;
    bool is_worse = ranking_better(ruling->model, request->limit, held->entry.priority);
    return !(request->flags & (LIMITED | DUE)) || is_worse == ((request->flags & WORST) != 0);
}

/* A take that overlaps the stop may have looked at its token before. */
static bool is_stopped(const struct model *model, const struct step *step)
{
    return step->request.stop && model->stopped &&
           (step->result.status == LOGFUNNEL_STOPPED || span_precedes(model->stop, step->span));
}

static logfunnel_status reason_for_nothing(const struct ruling *ruling)
{
    if (ruling->step->heeds_close && ruling->model->closed) {
        return LOGFUNNEL_CLOSED;
    }
    return ruling->step->request.timeout_ns != 0 ? LOGFUNNEL_TIMED_OUT : LOGFUNNEL_EMPTY;
}

logfunnel_status rules_take(struct ruling *ruling)
{
    struct model *model = ruling->model;
    const struct step *step = ruling->step;
    unsigned flags = step->request.flags;
    if (!flags_suit(model, flags)) {
        return LOGFUNNEL_INVALID;
    }
    if (is_stopped(model, step)) {
        return LOGFUNNEL_STOPPED;
    }
    struct held *held =
        step->result.status == LOGFUNNEL_OK ? rules_find(model, step->result.entry.id) : NULL;
    if (!held || !(flags & RELAXED || step->kind == STEP_GLIMPSE)) {
        held = ranking_end(model, flags & WORST ? END_WORST : END_BEST, held);
    }
    if (!held || !is_within_limit(ruling, held)) {
        return reason_for_nothing(ruling);
    }
    if (flags & LEAVE || step->kind == CALL_PEEK) {
        rules_show(ruling, held);
    } else {
        rules_hand_over(ruling, held);
    }
    return LOGFUNNEL_OK;
}

static bool is_beyond_slack(const struct ruling *ruling, uint64_t priority)
{
    uint64_t taken = ruling->step->given.priority;
    uint64_t gap = taken > priority ? taken - priority : priority - taken;
    return ranking_better(ruling->model, priority, taken) && gap > ruling->step->request.slack;
}

/* The step may come as late as the call's end, so only entries that stay all through it count. */
void rules_check_rest(struct ruling *ruling)
{
    const struct model *model = ruling->model;
    const struct step *step = ruling->step;
    for (const struct held *held = model->held; held < model->held + model->size; held++) {
        if (span_precedes(held->arrival, step->span) &&
            (step->kind == STEP_CLEARED || is_beyond_slack(ruling, held->entry.priority))) {
            ruling->result.flaw = "an entry was passed over";
        }
    }
}
