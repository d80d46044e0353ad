/* The model's rules for adds, calls by id or key, and modify. */
#include "rules.h"

static bool can_keep(const struct model *model, logfunnel_entry entry)
{
    return (entry.value == 0 || model->flags & LOGFUNNEL_WITH_VALUES) &&
           (entry.second == 0 || model->ties == LOGFUNNEL_TIES_BY_SECOND ||
            ranking_has_stamps(model));
}

static logfunnel_entry as_kept(const struct model *model, logfunnel_entry entry)
{
    entry.second = ranking_has_stamps(model) ? 0 : entry.second;
    return entry;
}

/* Where an add may go by either of two limits, this is the one that suits its result. */
static size_t limit_for(const struct model *model, const struct step *step)
{
    size_t limit = model->max_size ? model->max_size : MODEL_CAPACITY;
    size_t former = model->former_max_size;
    if (former == 0 || span_precedes(model->limit_change, step->span)) {
        return limit;
    }
    bool found_room = step->result.status == LOGFUNNEL_OK && !step->result.drops;
    return (former > limit) == found_room ? former : limit;
}

/* The newcomer goes in first. If that makes one too many, it or the worst entry goes out. */
static logfunnel_status add(struct ruling *ruling, logfunnel_entry entry, bool may_evict)
{
    struct model *model = ruling->model;
    const struct step *step = ruling->step;
    if (model->closed) {
        return LOGFUNNEL_CLOSED;
    }
    if (step->may_give_way && model->max_size != 0) {
        return LOGFUNNEL_TIMED_OUT;
    }
    struct held *newcomer = &model->held[model->size++];
    *newcomer = (struct held){.entry = as_kept(model, entry), .arrival = step->span};
    if (model->size <= limit_for(model, step)) {
        return LOGFUNNEL_OK;
    }
    struct held *loser = newcomer;
    if (may_evict && model->flags & LOGFUNNEL_WITH_EVICTION) {
        loser = step->result.drops ? rules_find(model, step->result.dropped.id) : newcomer;
        loser = ranking_end(model, END_WORST, loser);
    }
    if (loser == newcomer) {
        rules_erase(model, newcomer);
        return step->request.timeout_ns != 0 ? LOGFUNNEL_TIMED_OUT : LOGFUNNEL_FULL;
    }
    rules_drop(ruling, loser);
    rules_erase(model, loser);
    return LOGFUNNEL_OK;
}

static bool is_fresh(struct model *model, uint64_t id)
{
    bool fresh = id != 0 && !rules_find(model, id);
    /* The id of a key may come again. */
    for (size_t i = 0; !model->keyed && i < MODEL_PUSHES_REMEMBERED; i++) {
        fresh &= model->pushed[i] != id;
    }
    return fresh;
}

/* The queue picks the id. A refused add shows none: it may have been one that loses every tie. */
static logfunnel_status push(struct ruling *ruling, bool may_evict)
{
    struct model *model = ruling->model;
    const struct result *claimed = &ruling->step->result;
    logfunnel_entry entry = ruling->step->given;
    entry.id = UINT64_MAX;
    if (claimed->status == LOGFUNNEL_OK) {
        entry.id = ruling->result.entry.id = claimed->entry.id;
        ruling->result.flaw = is_fresh(model, entry.id) ? NULL : "the id is 0 or has been used";
        model->pushed[model->pushes++ % MODEL_PUSHES_REMEMBERED] = entry.id;
    }
    return add(ruling, entry, may_evict);
}

static void overwrite(struct ruling *ruling, struct held *held, logfunnel_entry entry)
{
    if (entry.priority != held->entry.priority) {
        *held = (struct held){.arrival = ruling->step->span};
    }
    held->entry = as_kept(ruling->model, entry);
}

static bool condition_holds(const struct ruling *ruling, logfunnel_entry old, logfunnel_entry new)
{
    switch (ruling->step->kind) {
    case CALL_OFFER:
        return ranking_weigh(ruling->model, new, old) > 0;
    case CALL_INCREASE:
        return new.priority > old.priority;
    case CALL_DECREASE:
        return new.priority < old.priority;
    case CALL_COMPARE_UPDATE:
        return ruling->step->expected == old.priority;
    default:
        return true;
    }
}

static logfunnel_status change(struct ruling *ruling, struct held *held)
{
    logfunnel_entry entry = as_kept(ruling->model, ruling->step->given);
    entry.id = held->entry.id;
    if (ruling->step->form != FORM_ENTRY) {
        entry.second = held->entry.second;
        entry.value = held->entry.value;
    }
    if (!condition_holds(ruling, held->entry, entry)) {
        return LOGFUNNEL_UNCHANGED;
    }
    if (entry.value != held->entry.value) {
        rules_drop(ruling, held);
    }
    overwrite(ruling, held, entry);
    return LOGFUNNEL_OK;
}

static struct held *find_named(struct ruling *ruling)
{
    return (ruling->step->by_key ? rules_find_key : rules_find)(ruling->model,
                                                                ruling->step->given.id);
}

static logfunnel_status write_absent(struct ruling *ruling)
{
    const struct step *step = ruling->step;
    unsigned kind = step->kind;
    if (kind != CALL_INSERT && kind != CALL_PUT && kind != CALL_OFFER && kind != STEP_PUSH) {
        return LOGFUNNEL_NOT_FOUND;
    }
    if (ruling->model->keyed) {
        return step->form == FORM_ENTRY ? push(ruling, true) : LOGFUNNEL_INVALID;
    }
    return kind == STEP_PUSH ? push(ruling, true) : add(ruling, step->given, true);
}

logfunnel_status rules_write(struct ruling *ruling)
{
    struct model *model = ruling->model;
    const struct step *step = ruling->step;
    bool writes = step->kind != CALL_GET && step->kind != CALL_REMOVE;
    bool only_adds = step->kind == CALL_INSERT || step->kind == STEP_PUSH;
    if ((writes && !can_keep(model, step->given)) ||
        (model->keyed && only_adds && step->form != FORM_ENTRY)) {
        return LOGFUNNEL_INVALID;
    }
    struct held *held = NULL;
    if (model->keyed && writes && step->form == FORM_ENTRY) {
        held = rules_find_key(model, step->given.value);
        ruling->result.entry.id = held ? held->entry.id : step->given.id;
    } else if (step->kind != STEP_PUSH) {
        held = find_named(ruling);
    }
    if (!held) {
        return write_absent(ruling);
    }
    switch (step->kind) {
    case CALL_INSERT:
    case STEP_PUSH:
        return LOGFUNNEL_EXISTS;
    case CALL_GET:
        rules_show(ruling, held);
        return LOGFUNNEL_OK;
    case CALL_REMOVE:
        rules_hand_over(ruling, held);
        return LOGFUNNEL_OK;
    case CALL_COMPARE_UPDATE:
        rules_show(ruling, held);
        return change(ruling, held);
    default:
        return change(ruling, held);
    }
}

static bool has_right_key(const struct step *step, const struct held *held)
{
    return (held || step->by_key) &&
           meaning_same_key(step->given.value, held ? held->entry.value : step->given.id);
}

/* Nothing goes to on_drop here: a value that is replaced or deleted is the function's. */
static logfunnel_status carry_out(struct ruling *ruling, struct held *held)
{
    const struct step *step = ruling->step;
    logfunnel_entry entry = step->given;
    if (step->verdict == LOGFUNNEL_KEEP || (step->verdict == LOGFUNNEL_DELETE && !held)) {
        return held ? LOGFUNNEL_UNCHANGED : LOGFUNNEL_NOT_FOUND;
    }
    if (step->verdict == LOGFUNNEL_DELETE) {
        rules_erase(ruling->model, held);
        return LOGFUNNEL_OK;
    }
    if (step->verdict != LOGFUNNEL_STORE || step->changes_id || !can_keep(ruling->model, entry) ||
        (ruling->model->keyed && !has_right_key(step, held))) {
        return LOGFUNNEL_INVALID;
    }
    if (!held) {
        return step->by_key ? push(ruling, false) : add(ruling, entry, false);
    }
    entry.id = held->entry.id;
    overwrite(ruling, held, entry);
    return LOGFUNNEL_OK;
}

logfunnel_status rules_modify(struct ruling *ruling)
{
    struct model *model = ruling->model;
    const struct step *step = ruling->step;
    bool by_id = step->kind == STEP_MODIFY;
    struct held *held =
        by_id ? find_named(ruling)
              : ranking_end(model, END_BEST, rules_find(model, step->result.entry.id));
    if (held) {
        ruling->result.present = true;
        rules_show(ruling, held);
    } else if (by_id) {
        ruling->result.entry =
            (logfunnel_entry){.id = step->by_key ? step->result.entry.id : step->given.id};
    } else {
        return LOGFUNNEL_EMPTY;
    }
    return carry_out(ruling, held);
}
