#include "step.h"

#include <inttypes.h>

static const char *const kind_names[STEP_KINDS] = {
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
    [STEP_PUSH] = "push",
    [STEP_MODIFY] = "modify",
    [STEP_MODIFY_BEST] = "modify_best",
    [STEP_WAIT_EMPTY] = "wait_empty",
    [STEP_CLOSE] = "close",
    [STEP_STOP] = "stop_waits",
    [STEP_LIMIT] = "set_max_size",
    [STEP_SHED] = "shed",
    [STEP_FITS] = "within max_size",
    [STEP_GLIMPSE] = "glimpse",
    [STEP_SLACK] = "within the slack",
    [STEP_DISCARD] = "discard",
    [STEP_CLEARED] = "cleared",
    [STEP_COUNT] = "count",
    [STEP_CHORE] = "chore",
};

struct step step_from_call(struct call call)
{
    return (struct step){
        .kind = call.kind, .given = {call.id, call.priority, 0, 0}, .expected = call.expected};
}

struct step step_from_op(logfunnel_op op, enum step_form form, logfunnel_entry entry)
{
    struct step step = {.kind = STEP_PUSH, .form = form, .given = entry};
    if (op != LOGFUNNEL_OP_PUSH) {
        step.kind = call_from_op(op, (logfunnel_item){0, 0}).kind;
    }
    return step;
}

logfunnel_entry step_blank(const struct step *step)
{
    return step->form == FORM_ITEM ? (logfunnel_entry){step->given.id, step->expected, 0, 0}
                                   : step->given;
}

bool step_only_reads(const struct step *step)
{
    switch (step->kind) {
    case CALL_GET:
    case CALL_PEEK:
    case STEP_WAIT_EMPTY:
    case STEP_FITS:
    case STEP_GLIMPSE:
    case STEP_SLACK:
    case STEP_CLEARED:
    case STEP_COUNT:
    case STEP_CHORE:
        return true;
    default:
        return step->result.status != LOGFUNNEL_OK || step->request.flags & LOGFUNNEL_TAKE_LEAVE;
    }
}

static bool is_same(logfunnel_entry a, logfunnel_entry b)
{
    return a.id == b.id && a.priority == b.priority && a.second == b.second && a.value == b.value;
}

bool result_matches(const struct result *a, const struct result *b)
{
    return !a->flaw && !b->flaw && a->status == b->status && is_same(a->entry, b->entry) &&
           a->present == b->present && a->drops == b->drops && is_same(a->dropped, b->dropped);
}

void entry_print(logfunnel_entry entry, FILE *stream)
{
    fprintf(stream, " (%" PRId64 ", %" PRId64 ", %" PRId64 ", %" PRId64 ")", (int64_t)entry.id,
            (int64_t)entry.priority, (int64_t)entry.second, (int64_t)entry.value);
}

void result_print(const struct result *result, FILE *stream)
{
    fprintf(stream, "%s%s", logfunnel_strerror(result->status), result->present ? ", present" : "");
    entry_print(result->entry, stream);
    if (result->drops) {
        fputs(", drops", stream);
        entry_print(result->dropped, stream);
    }
    if (result->flaw) {
        fprintf(stream, ", but %s", result->flaw);
    }
    fputc('\n', stream);
}

void step_print(const struct step *step, FILE *stream)
{
    const logfunnel_request *request = &step->request;
    fprintf(stream, "%s%s%s", kind_names[step->kind], step->form == FORM_ENTRY ? " entry" : "",
            step->by_key ? " by key" : "");
    entry_print(step->given, stream);
    if (step->kind == CALL_COMPARE_UPDATE || step->kind == STEP_COUNT || step->kind == STEP_LIMIT) {
        fprintf(stream, " expecting %" PRId64, (int64_t)step->expected);
    }
    if (step->kind == STEP_MODIFY || step->kind == STEP_MODIFY_BEST) {
        fprintf(stream, " verdict %d%s", (int)step->verdict,
                step->changes_id ? " on a new id" : "");
    }
    if (request->flags != 0) {
        fprintf(stream, " flags %u limit %" PRId64 " slack %" PRId64, request->flags,
                (int64_t)request->limit, (int64_t)request->slack);
    }
    if (request->timeout_ns != 0) {
        fprintf(stream, " timeout %" PRId64, (int64_t)request->timeout_ns);
    }
    fputs(request->stop ? " with the token -> " : " -> ", stream);
    result_print(&step->result, stream);
}
