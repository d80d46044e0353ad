#include "model.h"

#include "rules.h"

void model_init(struct model *model, const logfunnel_config *config)
{
    *model = (struct model){.order = config->order,
                            .max_size = config->max_size,
                            .ties = config->ties,
                            .flags = config->flags,
                            .keyed = config->key_of != NULL};
}

struct held *rules_find(struct model *model, uint64_t id)
{
    for (size_t i = 0; i < model->size; i++) {
        if (model->held[i].entry.id == id) {
            return &model->held[i];
        }
    }
    return NULL;
}

struct held *rules_find_key(struct model *model, uint64_t value)
{
    for (size_t i = 0; i < model->size; i++) {
        if (meaning_same_key(model->held[i].entry.value, value)) {
            return &model->held[i];
        }
    }
    return NULL;
}

static logfunnel_entry with_stamp(struct ruling *ruling, struct held *held, uint64_t stamp)
{
    logfunnel_entry entry = held->entry;
    if (ranking_has_stamps(ruling->model)) {
        entry.second = stamp;
        if (!ranking_learn_stamp(ruling->model, held, stamp)) {
            ruling->result.flaw = "the stamp is out of order";
        }
    }
    return entry;
}

void rules_show(struct ruling *ruling, struct held *held)
{
    const struct step *step = ruling->step;
    if (step->form == FORM_ENTRY) {
        ruling->result.entry = with_stamp(ruling, held, step->result.entry.second);
    } else if (step->form == FORM_ITEM) {
        ruling->result.entry = (logfunnel_entry){held->entry.id, held->entry.priority, 0, 0};
    }
}

void rules_drop(struct ruling *ruling, struct held *held)
{
    ruling->result.drops = true;
    ruling->result.dropped = with_stamp(ruling, held, ruling->step->result.dropped.second);
}

void rules_hand_over(struct ruling *ruling, struct held *held)
{
    rules_show(ruling, held);
    if (ruling->step->form != FORM_ENTRY && ruling->model->flags & LOGFUNNEL_WITH_VALUES) {
        rules_drop(ruling, held);
    }
    rules_erase(ruling->model, held);
}

static logfunnel_status discard(struct ruling *ruling)
{
    struct held *held = rules_find(ruling->model, ruling->step->result.dropped.id);
    if (!held) {
        return LOGFUNNEL_NOT_FOUND;
    }
    rules_drop(ruling, held);
    rules_erase(ruling->model, held);
    return LOGFUNNEL_OK;
}

static logfunnel_status set_limit(struct model *model, const struct step *step)
{
    if (model->max_size == 0 || step->expected == 0) {
        return LOGFUNNEL_INVALID;
    }
    if (step->expected != model->max_size) {
        model->former_max_size = model->max_size;
        model->max_size = step->expected;
        model->limit_change = step->span;
    }
    return LOGFUNNEL_OK;
}

static bool must_shed(const struct model *model)
{
    return model->flags & LOGFUNNEL_WITH_EVICTION && model->size > model->max_size;
}

static logfunnel_status shed(struct ruling *ruling)
{
    struct model *model = ruling->model;
    if (!must_shed(model)) {
        return LOGFUNNEL_UNCHANGED;
    }
    struct held *worst =
        ranking_end(model, END_WORST, rules_find(model, ruling->step->result.dropped.id));
    rules_drop(ruling, worst);
    rules_erase(model, worst);
    return LOGFUNNEL_OK;
}

static logfunnel_status rule(struct ruling *ruling)
{
    struct model *model = ruling->model;
    if (ruling->step->by_key && !model->keyed) {
        return LOGFUNNEL_INVALID;
    }
    switch (ruling->step->kind) {
    case CALL_PEEK:
    case CALL_POP:
    case STEP_GLIMPSE:
        return rules_take(ruling);
    case STEP_MODIFY:
    case STEP_MODIFY_BEST:
        return rules_modify(ruling);
    case STEP_WAIT_EMPTY:
        return model->size == 0 ? LOGFUNNEL_OK : LOGFUNNEL_TIMED_OUT;
    case STEP_CLOSE:
        model->closed = true;
        return LOGFUNNEL_OK;
    case STEP_STOP:
        model->stop = model->stopped ? model->stop : ruling->step->span;
        model->stopped = true;
        return LOGFUNNEL_OK;
    case STEP_LIMIT:
        return set_limit(model, ruling->step);
    case STEP_SHED:
        return shed(ruling);
    case STEP_FITS:
        return must_shed(model) ? LOGFUNNEL_FULL : LOGFUNNEL_OK;
    case STEP_SLACK:
    case STEP_CLEARED:
        rules_check_rest(ruling);
        return LOGFUNNEL_OK;
    case STEP_DISCARD:
        return discard(ruling);
    case STEP_COUNT:
        ruling->result.flaw = model->size != ruling->step->expected ? "the count is wrong" : NULL;
        return LOGFUNNEL_OK;
    case STEP_CHORE:
        return LOGFUNNEL_OK;
    default:
        return rules_write(ruling);
    }
}

struct result model_predict(struct model *model, const struct step *step)
{
    struct ruling ruling = {model, step, {.entry = step_blank(step)}};
    logfunnel_status status = rule(&ruling);
    ruling.result.status = status;
    return ruling.result;
}

struct outcome model_run(struct model *model, struct call call)
{
    struct step step = step_from_call(call);
    struct result result = model_predict(model, &step);
    return (struct outcome){result.status, {result.entry.id, result.entry.priority}};
}
