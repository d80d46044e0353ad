/* The checker on histories written by hand. Each illegal one is a small step from a legal one. */
#include <stdlib.h>

#include "harness.h"
#include "sketch.h"

static void pop_misses_only_an_unfinished_insert(void)
{
    sketch_begin(QUEUE(0));
    struct step *insert = sketch_item(AT(0, 0, 2), CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    sketch_item(AT(1, 2, 3), CALL_POP, 0, 0, LOGFUNNEL_EMPTY);
    harness_check(sketch_is_legal() &&
                  history_overlaps(&sketch) == 0); /* equal times order nothing */
    insert->span.end = 1;
    harness_check(!sketch_is_legal());
}

static void pop_cannot_miss_what_a_get_saw(void)
{
    sketch_begin(QUEUE(0));
    sketch_item(AT(0, 0, 9), CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    sketch_item(AT(1, 3, 4), CALL_POP, 0, 0, LOGFUNNEL_EMPTY);
    harness_check(sketch_is_legal() && history_overlaps(&sketch) == 1);
    sketch_item(AT(2, 1, 2), CALL_GET, 1, 5, LOGFUNNEL_OK);
    harness_check(!sketch_is_legal());
}

static void an_item_leaves_once(void)
{
    sketch_begin(QUEUE(0));
    sketch_item(AT(0, 0, 1), CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    sketch_item(AT(0, 2, 5), CALL_POP, 1, 5, LOGFUNNEL_OK);
    harness_check(sketch_is_legal());
    sketch_item(AT(1, 2, 5), CALL_REMOVE, 1, 5, LOGFUNNEL_OK);
    harness_check(!sketch_is_legal());
}

static void the_smaller_id_wins_a_tie(void)
{
    sketch_begin(QUEUE(0));
    sketch_item(AT(0, 0, 1), CALL_INSERT, 2, 5, LOGFUNNEL_OK);
    sketch_item(AT(1, 0, 1), CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    struct step *pop = sketch_item(AT(0, 2, 3), CALL_POP, 1, 5, LOGFUNNEL_OK);
    harness_check(sketch_is_legal());
    pop->result.entry.id = 2;
    harness_check(!sketch_is_legal());
}

static void full_needs_items_that_are_there(void)
{
    sketch_begin(QUEUE(.max_size = 1));
    sketch_item(AT(0, 0, 9), CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    sketch_item(AT(1, 1, 2), CALL_INSERT, 2, 5, LOGFUNNEL_FULL);
    harness_check(sketch_is_legal());
    sketch_item(AT(1, 3, 4), CALL_PEEK, 0, 0, LOGFUNNEL_EMPTY);
    harness_check(!sketch_is_legal());
}

static void pop_due_takes_an_item_at_its_limit(void)
{
    sketch_begin(QUEUE(0));
    sketch_item(AT(0, 0, 1), CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    struct step *pop = sketch_item(AT(0, 2, 3), CALL_POP, 0, 0, LOGFUNNEL_EMPTY);
    pop->request.flags = LOGFUNNEL_TAKE_LIMITED;
    pop->request.limit = 6;
    harness_check(sketch_is_legal());
    pop->request.limit = 5;
    harness_check(!sketch_is_legal());
}

static void a_batch_goes_in_turn(void)
{
    sketch_begin(QUEUE(0));
    sketch_item(AT(0, 0, 9), CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    sketch_item(AT(0, 0, 9), CALL_INSERT, 2, 5, LOGFUNNEL_OK);
    sketch_item(AT(1, 1, 2), CALL_GET, 2, 5, LOGFUNNEL_OK);
    harness_check(sketch_is_legal());
    sketch_item(AT(1, 3, 4), CALL_GET, 1, 0, LOGFUNNEL_NOT_FOUND);
    harness_check(!sketch_is_legal());
}

static void no_add_succeeds_after_a_refusal(void)
{
    sketch_begin(QUEUE(0));
    sketch_item(AT(0, 0, 9), STEP_CLOSE, 0, 0, LOGFUNNEL_OK);
    sketch_item(AT(1, 3, 4), CALL_INSERT, 1, 5, LOGFUNNEL_CLOSED);
    struct step *insert = sketch_item(AT(2, 2, 6), CALL_INSERT, 2, 5, LOGFUNNEL_OK);
    harness_check(sketch_is_legal());
    insert->span.start = 5;
    harness_check(!sketch_is_legal());
}

static void a_wait_says_closed_only_when_closed_and_empty(void)
{
    sketch_begin(QUEUE(0));
    sketch_item(AT(0, 2, 3), CALL_POP, 0, 0, LOGFUNNEL_CLOSED)->heeds_close = true;
    harness_check(!sketch_is_legal());
    sketch_item(AT(1, 0, 9), STEP_CLOSE, 0, 0, LOGFUNNEL_OK);
    harness_check(sketch_is_legal());
    sketch_item(AT(2, 0, 9), CALL_INSERT, 1, 5, LOGFUNNEL_OK);
    harness_check(!sketch_is_legal());
}

static void a_closed_queue_never_times_out(void)
{
    sketch_begin(QUEUE(0));
    struct step *wait = sketch_item(AT(0, 2, 3), CALL_POP, 0, 0, LOGFUNNEL_TIMED_OUT);
    wait->heeds_close = true;
    wait->request.timeout_ns = 1;
    harness_check(sketch_is_legal());
    sketch_item(AT(1, 0, 1), STEP_CLOSE, 0, 0, LOGFUNNEL_OK);
    harness_check(!sketch_is_legal());
}

/* Only the last read tells which put came last. Without the memo, there are 10^14 orders to try. */
static void any_racing_put_may_win(void)
{
    enum { PUTS = 5 };
    for (uint64_t winner = 0; winner <= HISTORY_THREADS; winner++) {
        sketch_begin(QUEUE(0));
        for (unsigned i = 0; i < PUTS * HISTORY_THREADS; i++) {
            sketch_item(AT(i % HISTORY_THREADS, 0, 1), CALL_PUT, 1, i % HISTORY_THREADS,
                        LOGFUNNEL_OK);
        }
        sketch_item(AT(0, 2, 3), CALL_GET, 1, winner, LOGFUNNEL_OK);
        struct verdict verdict = sketch_check();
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
    test_entries();
    test_keys_and_limits();
    test_takes();
    return EXIT_SUCCESS;
}
