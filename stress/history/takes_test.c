/* The checker on each flag of `take`, and on the calls that empty a queue. See checker_test.c. */
#include "harness.h"
#include "sketch.h"
#include "support/take_flags.h"

#define REQUEST(...) ((logfunnel_request){.flags = __VA_ARGS__})

/* Ids 1 to 3, each with ten times that as its priority, are there from time 1. */
static void begin_with_three(logfunnel_config config)
{
    sketch_begin(config);
    for (uint64_t id = 1; id <= 3; id++) {
        sketch_item(AT(0, 0, 1), CALL_INSERT, id, 10 * id, LOGFUNNEL_OK);
    }
}

/* Each digit of `ids` names an entry that the take gives. */
static struct step *take(struct when when, logfunnel_request request, const char *ids)
{
    logfunnel_entry entries[HISTORY_ROOM] = {{0, 0, 0, 0}};
    size_t count = 0;
    for (; ids[count] != '\0'; count++) {
        uint64_t id = (uint64_t)(ids[count] - '0');
        entries[count] = ENTRY(id, 10 * id, 0, 0);
    }
    return sketch_take(when, request, count, entries);
}

static void each_flag_allows_only_its_own_answers(void)
{
    static const struct {
        logfunnel_request request;
        const char *right;
        const char *wrong;
    } cases[] = {
        {{.flags = 0}, "12", "13"},
        {{.flags = LIMITED, .limit = 20}, "12", "123"},
        {{.flags = LIMITED, .limit = 10}, "1", ""},
        {{.flags = DUE, .limit = 9}, "", "1"},
        {{.flags = RELAXED, .slack = 10}, "2", "3"},
        {{.flags = RELAXED, .slack = 10}, "31", "32"},
        {{.flags = RELAXED | LIMITED, .limit = 20, .slack = UINT64_MAX}, "2", "3"},
        {{.flags = RELAXED | LIMITED, .limit = 10, .slack = UINT64_MAX}, "1", ""},
        {{.flags = WORST}, "32", "31"},
        {{.flags = WORST | LIMITED, .limit = 10}, "32", "321"},
        {{.flags = WORST | LIMITED, .limit = 30}, "", "3"},
        {{.flags = WORST | LEAVE}, "321", "312"},
        {{.flags = LEAVE}, "12", "23"},
        {{.flags = LEAVE}, "123", "132"},
        {{.flags = LEAVE}, "123", "122"},
        {{.flags = LEAVE}, "123", "124"},
        {{.flags = LEAVE | LIMITED, .limit = 20}, "12", "123"},
    };
    logfunnel_config config = {.order = LOGFUNNEL_MIN_FIRST, .flags = LOGFUNNEL_WITH_BOTH_ENDS};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        begin_with_three(config);
        take(AT(1, 2, 3), cases[i].request, cases[i].right);
        harness_check(sketch_is_legal());
        begin_with_three(config);
        take(AT(1, 2, 3), cases[i].request, cases[i].wrong);
        harness_check(!sketch_is_legal());
    }
}

static void flags_that_do_not_suit_are_refused(void)
{
    static const unsigned unsuited[] = {LOGFUNNEL_TAKE_WORST, LOGFUNNEL_TAKE_DUE,
                                        LOGFUNNEL_TAKE_RELAXED | LOGFUNNEL_TAKE_LEAVE,
                                        2 * LOGFUNNEL_TAKE_LEAVE};
    for (size_t i = 0; i < sizeof unsuited / sizeof *unsuited; i++) {
        sketch_begin(QUEUE(0));
        struct step *step = take(AT(0, 0, 1), REQUEST(unsuited[i]), "");
        harness_check(!sketch_is_legal());
        step->result.status = LOGFUNNEL_INVALID;
        harness_check(sketch_is_legal());
    }
}

static void a_take_stops_short_only_at_the_end(void)
{
    const logfunnel_entry entries[] = {{3, 30, 0, 0}, {2, 20, 0, 0}, {1, 10, 0, 0}};
    for (size_t count = 2; count <= 3; count++) {
        begin_with_three(QUEUE(0));
        struct step whole = {.kind = CALL_POP, .form = FORM_ENTRY, .room = 4, .span = {2, 3, 0, 0}};
        transcript_add_take(&sketch.transcripts[1], whole, LOGFUNNEL_MAX_FIRST, entries, count);
        harness_check(sketch_is_legal() == (count == 3));
    }
}

static void the_slack_binds_only_entries_that_stay(void)
{
    begin_with_three(QUEUE(0));
    take(AT(1, 4, 5), REQUEST(LOGFUNNEL_TAKE_RELAXED, .slack = 10), "2");
    struct step *rise = sketch_item(AT(2, 2, 4), CALL_UPDATE, 3, 31, LOGFUNNEL_OK);
    harness_check(sketch_is_legal());
    rise->span.end = 3;
    harness_check(!sketch_is_legal());
    sketch_item(AT(3, 5, 6), CALL_REMOVE, 3, 31, LOGFUNNEL_OK);
    harness_check(sketch_is_legal());
}

/* Id 1 leaves before id 2 comes back, so the two are never there together. */
static void copies_need_not_be_there_at_once(void)
{
    begin_with_three(QUEUE(0));
    sketch_item(AT(0, 1, 1), CALL_REMOVE, 2, 20, LOGFUNNEL_OK);
    struct step *removal = sketch_item(AT(2, 4, 5), CALL_REMOVE, 1, 10, LOGFUNNEL_OK);
    sketch_item(AT(3, 6, 7), CALL_INSERT, 2, 20, LOGFUNNEL_OK);
    take(AT(1, 3, 9), REQUEST(LOGFUNNEL_TAKE_LEAVE), "321");
    sketch_item(AT(1, 10, 11), CALL_GET, 3, 30, LOGFUNNEL_OK);
    harness_check(sketch_is_legal());
    removal->span.start = removal->span.end = 2;
    harness_check(!sketch_is_legal());
}

static void a_take_says_closed_whatever_its_timeout(void)
{
    begin_with_three(QUEUE(0));
    sketch_item(AT(0, 2, 3), STEP_CLOSE, 0, 0, LOGFUNNEL_OK);
    struct step *step = take(AT(1, 4, 5), REQUEST(LOGFUNNEL_TAKE_LIMITED, .limit = 31), "");
    harness_check(!sketch_is_legal());
    step->result.status = LOGFUNNEL_CLOSED;
    harness_check(sketch_is_legal());
    step->request.limit = 30;
    harness_check(!sketch_is_legal());
}

static void wait_empty_needs_an_empty_instant(void)
{
    begin_with_three(QUEUE(0));
    struct step *wait = sketch_item(AT(1, 2, 9), STEP_WAIT_EMPTY, 0, 0, LOGFUNNEL_OK);
    take(AT(0, 4, 5), REQUEST(0), "321");
    struct step *insert = sketch_item(AT(2, 3, 4), CALL_INSERT, 4, 1, LOGFUNNEL_OK);
    harness_check(sketch_is_legal());
    insert->span.end = 3;
    harness_check(!sketch_is_legal());
    wait->result.status = LOGFUNNEL_TIMED_OUT;
    harness_check(sketch_is_legal());

    sketch_begin(QUEUE(0));
    sketch_item(AT(1, 0, 1), STEP_WAIT_EMPTY, 0, 0, LOGFUNNEL_TIMED_OUT);
    harness_check(!sketch_is_legal());
}

static void a_clear_drops_all_that_was_there(void)
{
    for (uint64_t dropped = 2; dropped <= 4; dropped++) {
        begin_with_three(QUEUE(0));
        sketch_item(AT(2, 3, 4), CALL_INSERT, 9, 1, LOGFUNNEL_OK);
        for (uint64_t id = 1; id <= dropped; id++) {
            sketch_drop(sketch_item(AT(1, 2, 9), STEP_DISCARD, 0, 0, LOGFUNNEL_OK),
                        ENTRY(id, 10 * id, 0, 0));
        }
        sketch_item(AT(1, 2, 9), STEP_CLEARED, 0, 0, LOGFUNNEL_OK);
        harness_check(sketch_is_legal() == (dropped == 3));
    }
}

static void a_reserve_loses_nothing(void)
{
    for (uint64_t left = 2; left <= 3; left++) {
        begin_with_three(QUEUE(0));
        sketch_item(AT(1, 2, 3), STEP_CHORE, 0, 0, LOGFUNNEL_OK);
        sketch_entry(AT(2, 4, 5), STEP_COUNT, ENTRY(0, 0, 0, 0), LOGFUNNEL_OK)->expected = left;
        harness_check(sketch_is_legal() == (left == 3));
    }
}

void test_takes(void)
{
    each_flag_allows_only_its_own_answers();
    flags_that_do_not_suit_are_refused();
    a_take_stops_short_only_at_the_end();
    the_slack_binds_only_entries_that_stay();
    copies_need_not_be_there_at_once();
    a_take_says_closed_whatever_its_timeout();
    wait_empty_needs_an_empty_instant();
    a_clear_drops_all_that_was_there();
    a_reserve_loses_nothing();
}
