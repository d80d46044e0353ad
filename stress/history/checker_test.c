/* The checker on histories written by hand. Each illegal one is a small step from a legal one. */
#include <stdlib.h>

#include "checker.h"
#include "harness.h"

static struct history history;

static void begin(size_t max_size)
{
    history_clear(&history);
    history.initial = (struct model){.order = LOGFUNNEL_MAX_FIRST, .max_size = max_size};
}

/* `priority` is the argument of a call that writes, and the result of one that reads. */
static struct event *add(size_t thread, double start, double end, enum call_kind kind, uint64_t id,
                         uint64_t priority, logfunnel_status status)
{
    bool reads = kind == CALL_REMOVE || kind == CALL_GET || kind == CALL_PEEK || kind == CALL_POP;
    struct lane *lane = &history.lanes[thread];
    history_append(lane, (struct event){.call = {kind, id, priority, 0},
                                        .outcome = {status, {id, reads ? priority : 0}},
                                        .start = start,
                                        .end = end});
    return &lane->events[lane->count - 1];
}

static bool is_legal(void)
{
    return checker_run(&history).legal;
}

static void pop_misses_only_an_unfinished_insert(void)
{
    begin(0);
    struct event *insert = add(0, 0, 2, CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    add(1, 2, 3, CALL_POP, 0, 0, LOGFUNNEL_EMPTY);
    harness_check(is_legal() && history_overlaps(&history) == 0); /* equal times order nothing */
    insert->end = 1;
    harness_check(!is_legal());
}

static void pop_cannot_miss_what_a_get_saw(void)
{
    begin(0);
    add(0, 0, 9, CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    add(1, 3, 4, CALL_POP, 0, 0, LOGFUNNEL_EMPTY);
    harness_check(is_legal() && history_overlaps(&history) == 1);
    add(2, 1, 2, CALL_GET, 1, 5, LOGFUNNEL_OK);
    harness_check(!is_legal());
}

static void an_item_leaves_once(void)
{
    begin(0);
    add(0, 0, 1, CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    add(0, 2, 5, CALL_POP, 1, 5, LOGFUNNEL_OK);
    harness_check(is_legal());
    add(1, 2, 5, CALL_REMOVE, 1, 5, LOGFUNNEL_OK);
    harness_check(!is_legal());
}

static void the_smaller_id_wins_a_tie(void)
{
    begin(0);
    add(0, 0, 1, CALL_INSERT, 2, 5, LOGFUNNEL_OK);
    add(1, 0, 1, CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    struct event *pop = add(0, 2, 3, CALL_POP, 1, 5, LOGFUNNEL_OK);
    harness_check(is_legal());
    pop->outcome.item.id = 2;
    harness_check(!is_legal());
}

static void full_needs_items_that_are_there(void)
{
    begin(1);
    add(0, 0, 9, CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    add(1, 1, 2, CALL_INSERT, 2, 5, LOGFUNNEL_FULL);
    harness_check(is_legal());
    add(1, 3, 4, CALL_PEEK, 0, 0, LOGFUNNEL_EMPTY);
    harness_check(!is_legal());
}

static void pop_due_takes_an_item_at_its_limit(void)
{
    begin(0);
    add(0, 0, 1, CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    struct event *pop = add(0, 2, 3, CALL_POP, 0, 0, LOGFUNNEL_EMPTY);
    pop->if_due = true;
    pop->call.priority = 6;
    harness_check(is_legal());
    pop->call.priority = 5;
    harness_check(!is_legal());
}

static void a_batch_goes_in_turn(void)
{
    begin(0);
    add(0, 0, 9, CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    add(0, 0, 9, CALL_INSERT, 2, 5, LOGFUNNEL_OK);
    add(1, 1, 2, CALL_GET, 2, 5, LOGFUNNEL_OK);
    harness_check(is_legal());
    add(1, 3, 4, CALL_GET, 1, 0, LOGFUNNEL_NOT_FOUND);
    harness_check(!is_legal());
}

static void no_add_succeeds_after_a_refusal(void)
{
    begin(0);
    add(0, 0, 9, CALL_GET, 0, 0, LOGFUNNEL_OK)->closes = true;
    add(1, 3, 4, CALL_INSERT, 1, 5, LOGFUNNEL_CLOSED);
    struct event *insert = add(2, 2, 6, CALL_INSERT, 2, 5, LOGFUNNEL_OK);
    harness_check(is_legal() && history_ends_closed(&history));
    insert->start = 5;
    harness_check(!is_legal());
}

static void a_wait_says_closed_only_when_closed_and_empty(void)
{
    begin(0);
    add(0, 2, 3, CALL_POP, 0, 0, LOGFUNNEL_CLOSED)->waits = true;
    harness_check(!is_legal());
    add(1, 0, 9, CALL_GET, 0, 0, LOGFUNNEL_OK)->closes = true;
    harness_check(is_legal());
    add(2, 0, 9, CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    harness_check(!is_legal());
}

static void a_closed_queue_never_times_out(void)
{
    begin(0);
    add(0, 2, 3, CALL_POP, 0, 0, LOGFUNNEL_TIMED_OUT)->waits = true;
    harness_check(is_legal());
    add(1, 0, 1, CALL_GET, 0, 0, LOGFUNNEL_OK)->closes = true;
    harness_check(!is_legal());
}

/* Only the last read tells which put came last. Without the memo, there are 10^14 orders to try. */
static void any_racing_put_may_win(void)
{
    enum { PUTS = 5 };
    for (uint64_t winner = 0; winner <= HISTORY_THREADS; winner++) {
        begin(0);
        for (size_t i = 0; i < (size_t)PUTS * HISTORY_THREADS; i++) {
            add(i % HISTORY_THREADS, 0, 1, CALL_PUT, 1, i % HISTORY_THREADS, LOGFUNNEL_OK);
        }
        add(0, 2, 3, CALL_GET, 1, winner, LOGFUNNEL_OK);
        struct verdict verdict = checker_run(&history);
        harness_check(verdict.legal == (winner < HISTORY_THREADS));
        harness_check(winner != 0 || verdict.dead_ends > 0);
    }
}

int main(void)
{
    pop_misses_only_an_unfinished_insert();
    pop_cannot_miss_what_a_get_saw();
    an_item_leaves_once();
    the_smaller_id_wins_a_tie();
    full_needs_items_that_are_there();
    pop_due_takes_an_item_at_its_limit();
    a_batch_goes_in_turn();
    no_add_succeeds_after_a_refusal();
    a_wait_says_closed_only_when_closed_and_empty();
    a_closed_queue_never_times_out();
    any_racing_put_may_win();
    return EXIT_SUCCESS;
}
