/* One atomic step of any call: what was asked, when, and what came of it. */
#ifndef SUPPORT_STEP_H
#define SUPPORT_STEP_H

#include <stdio.h>

#include "call.h"

/* The kinds of `enum call_kind`, and after them these. Each entry of a take is a CALL_POP. */
enum step_kind {
    STEP_PUSH = CALL_KINDS,
    STEP_MODIFY,
    STEP_MODIFY_BEST,
    STEP_WAIT_EMPTY,
    STEP_CLOSE,
    STEP_STOP,    /* sets the queue's one token */
    STEP_LIMIT,   /* begins a set_max_size to `expected` */
    STEP_SHED,    /* it drops an entry */
    STEP_FITS,    /* and ends */
    STEP_GLIMPSE, /* an entry after the first of a LEAVE; these happen in any order */
    STEP_SLACK,   /* ends a relaxed take, whose worst entry is `given` */
    STEP_DISCARD, /* clear or destroy drops an entry */
    STEP_CLEARED, /* ends those two */
    STEP_COUNT,   /* a visit at rest found `expected` entries */
    STEP_CHORE,   /* reserve or trim, which no other call may notice */
    STEP_KINDS
};

/* What a call passes in and out. */
enum step_form { FORM_ITEM, FORM_ENTRY, FORM_STATUS /* an item of `apply`: nothing comes out */ };

/* The steps of one call share its times. Within a thread, `turn` orders them. */
struct span {
    uint64_t start;
    uint64_t end;
    uint64_t turn;
    unsigned thread;
};

struct result {
    logfunnel_status status;
    logfunnel_entry entry; /* `step_blank`, unless the call stored or showed another */
    bool present;          /* as a modify function was told */
    bool drops;
    logfunnel_entry dropped;
    const char *flaw; /* why no queue may answer like this, or NULL */
};

struct step {
    unsigned kind;
    enum step_form form;
    logfunnel_entry given;
    uint64_t expected;         /* for CALL_COMPARE_UPDATE, STEP_COUNT and STEP_LIMIT */
    logfunnel_request request; /* of a take, with the time as DUE's limit; else only the timeout */
    size_t room;               /* of a take */
    bool heeds_close;          /* a pop that says CLOSED for EMPTY in a closed queue */
    logfunnel_verdict verdict; /* a modify function writes `given`, and returns this */
    bool changes_id;           /* and breaks the rule on the id */
    bool keeps_key;            /* but first gives its value the key that it was called for */
    bool by_key;               /* a get, remove or modify of the key of the value `given.id` */
    bool is_push_value;        /* a push of FORM_ENTRY that does not go through `store` */
    bool may_give_way;         /* another thread may have been ahead of it in the line for room */
    struct span span;
    struct result result;
};

struct step step_from_call(struct call call);

/* One write of `store` or of a batch. */
struct step step_from_op(logfunnel_op op, enum step_form form, logfunnel_entry entry);

/* What the caller's item or entry holds before the call. */
logfunnel_entry step_blank(const struct step *step);

/* Whether the step, going by its result, left the queue as it was. */
bool step_only_reads(const struct step *step);

/* Whether two results are the same, and without a flaw. */
bool result_matches(const struct result *a, const struct result *b);

/* Numbers are printed signed, for brevity: -1 is UINT64_MAX. */
void entry_print(logfunnel_entry entry, FILE *stream);
void result_print(const struct result *result, FILE *stream);
void step_print(const struct step *step, FILE *stream);

static inline bool span_precedes(struct span a, struct span b)
{
    return a.thread == b.thread ? a.turn < b.turn : a.end < b.start;
}

#endif
