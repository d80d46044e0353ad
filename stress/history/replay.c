#include "replay.h"

#include "support/generator.h"

uint64_t replay_hash(uint64_t first, uint64_t second)
{
    struct generator mixer = {first};
    mixer.state = generator_next(&mixer) ^ second;
    return generator_next(&mixer);
}

static struct outcome look_up(struct model *model, uint64_t id)
{
    return model_run(model, (struct call){.kind = CALL_GET, .id = id});
}

static uint64_t fingerprint_of(struct outcome found)
{
    return found.status == LOGFUNNEL_OK ? replay_hash(found.item.id, found.item.priority) : 0;
}

static uint64_t id_at_stake(struct model *model, struct call call)
{
    const logfunnel_item *best = call.kind == CALL_POP ? model_best(model) : NULL;
    return best ? best->id : call.id;
}

static struct outcome predict_open(struct model *model, const struct event *event)
{
    const logfunnel_item *best = event->if_due ? model_best(model) : NULL;
    if (best && model_better(model, event->call.priority, best->priority)) {
        return (struct outcome){.status = LOGFUNNEL_EMPTY};
    }
    return model_run(model, event->call);
}

static bool adds(struct model *model, struct call call)
{
    bool may_add = call.kind == CALL_INSERT || call.kind == CALL_PUT || call.kind == CALL_OFFER;
    return may_add && look_up(model, call.id).status == LOGFUNNEL_NOT_FOUND;
}

static struct outcome predict(struct replay *replay, const struct event *event)
{
    if (event->closes) {
        replay->closed = true;
        return (struct outcome){.status = LOGFUNNEL_OK};
    }
    if (replay->closed && adds(&replay->model, event->call)) {
        return (struct outcome){LOGFUNNEL_CLOSED, {event->call.id, event->call.expected}};
    }
    struct outcome outcome = predict_open(&replay->model, event);
    if (event->waits && outcome.status == LOGFUNNEL_EMPTY) {
        outcome.status = replay->closed ? LOGFUNNEL_CLOSED : LOGFUNNEL_TIMED_OUT;
    }
    return outcome;
}

static bool agrees(const struct event *event, struct outcome predicted)
{
    logfunnel_item item = event->outcome.item;
    bool same_item = item.id == predicted.item.id && item.priority == predicted.item.priority;
    return event->outcome.status == predicted.status && (event->status_only || same_item);
}

bool replay_step(struct replay *replay, const struct event *event, struct replay_undo *undo)
{
    struct model *model = &replay->model;
    uint64_t id = id_at_stake(model, event->call);
    *undo = (struct replay_undo){look_up(model, id), replay->fingerprint, replay->closed};
    struct outcome predicted = predict(replay, event);
    replay->fingerprint ^= fingerprint_of(undo->before) ^ fingerprint_of(look_up(model, id));
    return agrees(event, predicted);
}

void replay_take_back(struct replay *replay, struct replay_undo undo)
{
    logfunnel_item item = undo.before.item;
    enum call_kind kind = undo.before.status == LOGFUNNEL_OK ? CALL_PUT : CALL_REMOVE;
    model_run(&replay->model,
              (struct call){.kind = kind, .id = item.id, .priority = item.priority});
    replay->fingerprint = undo.fingerprint;
    replay->closed = undo.closed;
}
