/* All calls but those that take. */
#include "record.h"

#include "meaning.h"
#include "watch.h"

struct judge {
    struct step *step;
    unsigned calls;
};

static logfunnel_verdict follow_script(void *context, logfunnel_entry *entry, bool present)
{
    struct judge *judge = context;
    struct step *step = judge->step;
    judge->calls++;
    step->result.entry = *entry;
    step->result.present = present;
    if (step->keeps_key) {
        step->given.value =
            meaning_with_key(step->given.value, present ? entry->value : step->given.id);
    }
    *entry = step->given;
    entry->id = step->result.entry.id + step->changes_id;
    return step->verdict;
}

static logfunnel_key key_named(const struct step *step)
{
    return meaning_key_of(NULL, step->given.id);
}

static logfunnel_status modify(logfunnel *queue, struct step *step)
{
    struct judge judge = {step, 0};
    logfunnel_status status;
    if (step->kind == STEP_MODIFY_BEST) {
        status = logfunnel_modify_best(queue, follow_script, &judge);
    } else if (step->by_key) {
        status = logfunnel_modify_key(queue, key_named(step), follow_script, &judge);
    } else {
        status = logfunnel_modify(queue, step->given.id, follow_script, &judge);
    }
    /* A queue without keys refuses at once. In one with keys, the model checks what it was shown.
     */
    bool may_refuse = step->by_key && status == LOGFUNNEL_INVALID && judge.calls == 0;
    if (!may_refuse && judge.calls != (status == LOGFUNNEL_EMPTY ? 0 : 1)) {
        step->result.flaw = "the function ran too often or not at all";
    }
    return status;
}

static logfunnel_status call_with_entry(logfunnel *queue, struct step *step)
{
    static const logfunnel_op ops[STEP_KINDS] = {
        [CALL_INSERT] = LOGFUNNEL_OP_INSERT, [CALL_PUT] = LOGFUNNEL_OP_PUT,
        [CALL_OFFER] = LOGFUNNEL_OP_OFFER,   [CALL_UPDATE] = LOGFUNNEL_OP_UPDATE,
        [STEP_PUSH] = LOGFUNNEL_OP_PUSH,
    };
    logfunnel_entry *entry = &step->result.entry;
    if (step->is_push_value) {
        return logfunnel_push_value(queue, entry->priority, entry->value, &entry->id);
    }
    switch (step->kind) {
    case CALL_GET:
        return step->by_key ? logfunnel_get_key(queue, key_named(step), entry)
                            : logfunnel_get_entry(queue, step->given.id, entry);
    case CALL_REMOVE:
        return step->by_key ? logfunnel_remove_key(queue, key_named(step), entry)
                            : logfunnel_remove_entry(queue, step->given.id, entry);
    case STEP_MODIFY:
    case STEP_MODIFY_BEST:
        return modify(queue, step);
    default:
        return logfunnel_store(queue, ops[step->kind], entry, step->request.timeout_ns);
    }
}

static logfunnel_status call_with_item(struct recorder recorder, struct step *step)
{
    logfunnel *queue = recorder.queue;
    switch (step->kind) {
    case STEP_PUSH:
        return logfunnel_push(queue, step->given.priority, &step->result.entry.id);
    case STEP_WAIT_EMPTY:
        return logfunnel_wait_empty(queue, step->request.timeout_ns);
    case STEP_CLOSE:
        return logfunnel_close(queue);
    case STEP_STOP:
        return logfunnel_stop_waits(queue, recorder.stop);
    default:
        break;
    }
    struct outcome outcome =
        call_run(queue, (struct call){(enum call_kind)step->kind, step->given.id,
                                      step->given.priority, step->expected});
    step->result.entry = (logfunnel_entry){outcome.item.id, outcome.item.priority, 0, 0};
    return outcome.status;
}

struct result record_step(struct recorder recorder, struct step step)
{
    struct watch watch;
    step.result = (struct result){.entry = step_blank(&step)};
    watch_start(&watch, NULL);
    logfunnel_status status = step.form == FORM_ENTRY ? call_with_entry(recorder.queue, &step)
                                                      : call_with_item(recorder, &step);
    watch_stop(&watch);
    step.result.status = status;
    step.span = watch.span;
    const struct step *added = transcript_add(recorder.transcript, step);
    watch_assign(&watch, recorder.transcript, recorder.transcript->count - 1);
    return added->result;
}

static bool is_failure(logfunnel_status status)
{
    return status == LOGFUNNEL_FULL || status == LOGFUNNEL_CLOSED || status == LOGFUNNEL_INVALID;
}

logfunnel_status record_apply(struct recorder recorder, logfunnel_op op, enum step_form form,
                              const logfunnel_entry *entries, size_t count)
{
    logfunnel_entry after[RECORD_ROOM];
    logfunnel_item items[RECORD_ROOM];
    logfunnel_status results[RECORD_ROOM + 1];
    for (size_t i = 0; i < count; i++) {
        after[i] = entries[i];
        items[i] = (logfunnel_item){entries[i].id, entries[i].priority};
        results[i] = WATCH_NO_RESULT;
    }
    results[count] = WATCH_NO_RESULT;

    struct watch watch;
    watch_start(&watch, results);
    logfunnel_status status =
        form == FORM_ENTRY ? logfunnel_apply_entries(recorder.queue, op, after, count, results)
                           : logfunnel_apply(recorder.queue, op, items, count, results);
    watch_stop(&watch);

    size_t first = recorder.transcript->count;
    logfunnel_status first_failure = LOGFUNNEL_OK;
    for (size_t i = 0; i < count; i++) {
        struct step step = step_from_op(op, form, entries[i]);
        step.span = watch.span;
        step.result = (struct result){.status = results[i], .entry = after[i]};
        transcript_add(recorder.transcript, step);
        if (first_failure == LOGFUNNEL_OK && is_failure(results[i])) {
            first_failure = results[i];
        }
    }
    if (count == 0) {
        transcript_add(recorder.transcript, (struct step){.kind = STEP_CHORE, .span = watch.span});
    }
    watch_assign(&watch, recorder.transcript, first);
    transcript_require(recorder.transcript, status == first_failure, "the batch's status is wrong");
    return status;
}

static void add_drops_and_end(struct recorder recorder, const struct watch *watch, unsigned kind,
                              logfunnel_status status)
{
    size_t first = recorder.transcript->count;
    for (size_t i = 0; kind != STEP_CHORE && i < watch->count; i++) {
        transcript_add(recorder.transcript,
                       (struct step){.kind = kind == STEP_FITS ? STEP_SHED : STEP_DISCARD,
                                     .span = watch->span});
    }
    transcript_add(recorder.transcript,
                   (struct step){.kind = kind, .span = watch->span, .result.status = status});
    watch_assign(watch, recorder.transcript, first);
}

/* Ends a call whose only news are its status and its drops. */
static void finish(struct recorder recorder, struct watch *watch, unsigned kind,
                   logfunnel_status status)
{
    watch_stop(watch);
    add_drops_and_end(recorder, watch, kind, status);
}

void record_set_max_size(struct recorder recorder, size_t max_size)
{
    struct step step = {.kind = STEP_LIMIT, .form = FORM_STATUS, .expected = max_size};
    struct watch watch;
    watch_start(&watch, NULL);
    step.result.status = logfunnel_set_max_size(recorder.queue, max_size);
    watch_stop(&watch);
    step.span = watch.span;
    transcript_add(recorder.transcript, step);
    add_drops_and_end(recorder, &watch, step.result.status == LOGFUNNEL_OK ? STEP_FITS : STEP_CHORE,
                      LOGFUNNEL_OK);
}

void record_clear(struct recorder recorder)
{
    struct watch watch;
    watch_start(&watch, NULL);
    finish(recorder, &watch, STEP_CLEARED, logfunnel_clear(recorder.queue));
}

void record_destroy(struct recorder recorder)
{
    struct watch watch;
    watch_start(&watch, NULL);
    logfunnel_destroy(recorder.queue);
    finish(recorder, &watch, STEP_CLEARED, LOGFUNNEL_OK);
}

void record_reserve(struct recorder recorder, size_t count)
{
    struct watch watch;
    watch_start(&watch, NULL);
    finish(recorder, &watch, STEP_CHORE, logfunnel_reserve(recorder.queue, count));
}

void record_trim(struct recorder recorder)
{
    struct watch watch;
    watch_start(&watch, NULL);
    finish(recorder, &watch, STEP_CHORE, logfunnel_trim(recorder.queue));
}

struct visit {
    struct transcript *transcript;
    size_t first;
    enum step_form form;
};

static bool visit_entry(void *context, logfunnel_entry entry)
{
    const struct visit *visit = context;
    struct transcript *transcript = visit->transcript;
    transcript_add(transcript, (struct step){.kind = CALL_GET,
                                             .form = visit->form,
                                             .given.id = entry.id,
                                             .result.entry = entry});
    for (size_t i = visit->first; i + 1 < transcript->count; i++) {
        transcript_require(transcript, transcript->steps[i].given.id != entry.id, "it came twice");
    }
    return true;
}

static bool visit_item(void *context, logfunnel_item item)
{
    return visit_entry(context, (logfunnel_entry){item.id, item.priority, 0, 0});
}

void record_visit(struct recorder recorder, enum step_form form)
{
    struct transcript *transcript = recorder.transcript;
    struct visit visit = {transcript, transcript->count, form};
    struct watch watch;
    watch_start(&watch, NULL);
    logfunnel_status status = form == FORM_ENTRY
                                  ? logfunnel_for_each_entry(recorder.queue, visit_entry, &visit)
                                  : logfunnel_for_each(recorder.queue, visit_item, &visit);
    watch_stop(&watch);
    transcript_add(transcript, (struct step){.kind = STEP_COUNT,
                                             .form = FORM_STATUS,
                                             .expected = transcript->count - visit.first,
                                             .result.status = status});
    for (size_t i = visit.first; i < transcript->count; i++) {
        transcript->steps[i].span.start = watch.span.start;
        transcript->steps[i].span.end = watch.span.end;
    }
    watch_assign(&watch, transcript, visit.first);
}
