#include "call.h"

static logfunnel_status dispatch(logfunnel *queue, struct call call, logfunnel_item *item)
{
    switch (call.kind) {
    case CALL_INSERT:
        return logfunnel_insert(queue, call.id, call.priority);
    case CALL_PUT:
        return logfunnel_put(queue, call.id, call.priority);
    case CALL_OFFER:
        return logfunnel_offer(queue, call.id, call.priority);
    case CALL_UPDATE:
        return logfunnel_update(queue, call.id, call.priority);
    case CALL_INCREASE:
        return logfunnel_increase(queue, call.id, call.priority);
    case CALL_DECREASE:
        return logfunnel_decrease(queue, call.id, call.priority);
    case CALL_COMPARE_UPDATE:
        return logfunnel_compare_update(queue, call.id, &item->priority, call.priority);
    case CALL_REMOVE:
        return logfunnel_remove(queue, call.id, &item->priority);
    case CALL_GET:
        return logfunnel_get(queue, call.id, &item->priority);
    case CALL_PEEK:
        return logfunnel_peek(queue, item);
    default:
        return logfunnel_pop(queue, item);
    }
}

struct outcome call_run(logfunnel *queue, struct call call)
{
    logfunnel_item item = {call.id, call.expected};
    logfunnel_status status = dispatch(queue, call, &item);
    return (struct outcome){status, item};
}

struct call call_from_op(logfunnel_op op, logfunnel_item item)
{
    static const enum call_kind kinds[] = {
        [LOGFUNNEL_OP_INSERT] = CALL_INSERT, [LOGFUNNEL_OP_PUT] = CALL_PUT,
        [LOGFUNNEL_OP_OFFER] = CALL_OFFER,   [LOGFUNNEL_OP_UPDATE] = CALL_UPDATE,
        [LOGFUNNEL_OP_REMOVE] = CALL_REMOVE,
    };
    return (struct call){.kind = kinds[op], .id = item.id, .priority = item.priority};
}
