#include "model.h"

bool model_better(const struct model *model, uint64_t a, uint64_t b)
{
    return model->order == LOGFUNNEL_MAX_FIRST ? a > b : a < b;
}

logfunnel_item *model_best(struct model *model)
{
    logfunnel_item *best = NULL;
    for (size_t i = 0; i < model->size; i++) {
        logfunnel_item *item = &model->items[i];
        if (!best || model_better(model, item->priority, best->priority) ||
            (item->priority == best->priority && item->id < best->id)) {
            best = item;
        }
    }
    return best;
}

static logfunnel_item *find(struct model *model, uint64_t id)
{
    for (size_t i = 0; i < model->size; i++) {
        if (model->items[i].id == id) {
            return &model->items[i];
        }
    }
    return NULL;
}

static logfunnel_status run_on_absent(struct model *model, struct call call)
{
    if (call.kind == CALL_PEEK || call.kind == CALL_POP) {
        return LOGFUNNEL_EMPTY;
    }
    if (call.kind != CALL_INSERT && call.kind != CALL_PUT && call.kind != CALL_OFFER) {
        return LOGFUNNEL_NOT_FOUND;
    }
    if (model->size == MODEL_CAPACITY || (model->max_size && model->size == model->max_size)) {
        return LOGFUNNEL_FULL;
    }
    model->items[model->size++] = (logfunnel_item){call.id, call.priority};
    return LOGFUNNEL_OK;
}

static logfunnel_status change_if(bool condition, logfunnel_item *item, uint64_t priority)
{
    if (!condition) {
        return LOGFUNNEL_UNCHANGED;
    }
    item->priority = priority;
    return LOGFUNNEL_OK;
}

static logfunnel_status run_on_present(struct model *model, struct call call, logfunnel_item *item,
                                       logfunnel_item *stored)
{
    switch (call.kind) {
    case CALL_INSERT:
        return LOGFUNNEL_EXISTS;
    case CALL_PUT:
    case CALL_UPDATE:
        return change_if(true, item, call.priority);
    case CALL_OFFER:
        return change_if(model_better(model, call.priority, item->priority), item, call.priority);
    case CALL_INCREASE:
        return change_if(call.priority > item->priority, item, call.priority);
    case CALL_DECREASE:
        return change_if(call.priority < item->priority, item, call.priority);
    case CALL_COMPARE_UPDATE:
        *stored = *item;
        return change_if(call.expected == item->priority, item, call.priority);
    case CALL_REMOVE:
    case CALL_POP:
        *stored = *item;
        *item = model->items[--model->size];
        return LOGFUNNEL_OK;
    default:
        *stored = *item;
        return LOGFUNNEL_OK;
    }
}

struct outcome model_run(struct model *model, struct call call)
{
    bool by_rank = call.kind == CALL_PEEK || call.kind == CALL_POP;
    logfunnel_item *item = by_rank ? model_best(model) : find(model, call.id);
    logfunnel_item stored = {call.id, call.expected};
    logfunnel_status status =
        item ? run_on_present(model, call, item, &stored) : run_on_absent(model, call);
    return (struct outcome){status, stored};
}
