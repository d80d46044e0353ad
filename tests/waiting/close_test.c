/* logfunnel_close refuses new ids, wakes every waiter and loses no item. */
#include "sleeper.h"

enum { SLEEPERS = 6, ITEMS = 100 };

Test(close, refuses_new_ids_for_good_and_allows_all_else)
{
    struct twin twin;
    twin_open(&twin, twin_shape(TWIN_MAX_FIRST));
    twin_fill(&twin, ITEMS);
    assert_status(logfunnel_close(twin.queue), LOGFUNNEL_OK);
    assert_status(logfunnel_close(twin.queue), LOGFUNNEL_OK);
    for (enum call_kind kind = CALL_INSERT; kind < CALL_KINDS; kind++) {
        struct call on_new_id = {.kind = kind, .id = ITEMS};
        if (kind <= CALL_OFFER) {
            assert_status(call_run(twin.queue, on_new_id).status, LOGFUNNEL_CLOSED);
        } else {
            twin_call(&twin, on_new_id);
        }
        twin_call(&twin, (struct call){kind, kind, ITEMS, 0});
    }
    twin_for_each(&twin);
    twin_clear(&twin);
    twin_trim(&twin);
    assert_status(logfunnel_insert(twin.queue, 0, 0), LOGFUNNEL_CLOSED);
    twin_close(&twin);
}

Test(close, a_batch_reports_it_and_goes_on)
{
    logfunnel *queue = timers_create();
    timers_add(queue, 1, HOUR);
    assert_status(logfunnel_close(queue), LOGFUNNEL_OK);
    const logfunnel_item items[] = {{0, 0}, {1, 0}};
    logfunnel_status results[2];
    assert_status(logfunnel_apply(queue, LOGFUNNEL_OP_PUT, items, 2, results), LOGFUNNEL_CLOSED);
    assert_status(results[0], LOGFUNNEL_CLOSED);
    assert_status(results[1], LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_size(queue), 1);
    logfunnel_destroy(queue);
}

/* Closes at once after adding `items` items, while both kinds of sleeper wait. */
static void check_wakes_all(uint64_t items)
{
    logfunnel *queue = timers_create();
    struct sleeper sleepers[SLEEPERS];
    for (size_t i = 0; i < SLEEPERS; i++) {
        sleeper_start(&sleepers[i], queue, WAITS[i % WAIT_KINDS], i % 3 ? LOGFUNNEL_FOREVER : HOUR);
    }
    for (uint64_t id = 0; id < items; id++) {
        timers_add(queue, id, 0);
    }
    assert_status(logfunnel_close(queue), LOGFUNNEL_OK);
    size_t closed = 0;
    for (size_t i = 0; i < SLEEPERS; i++) {
        while (!sleepers[i].returned) {
            sched_yield();
        }
        bool served = sleepers[i].outcome.status == LOGFUNNEL_OK;
        sleeper_join(&sleepers[i], served ? LOGFUNNEL_OK : LOGFUNNEL_CLOSED);
        closed += !served;
    }
    cr_assert_eq(closed, SLEEPERS - items);
    logfunnel_destroy(queue);
}

Test(close, wakes_every_sleeper_and_drops_no_item)
{
    check_wakes_all(0);
    check_wakes_all(SLEEPERS / 2);
}

Test(close, waits_deliver_what_they_can_before_they_say_closed)
{
    logfunnel *queue = timers_create();
    timers_add(queue, 1, 0);
    timers_add(queue, 2, logfunnel_now() + HOUR);
    assert_status(logfunnel_close(queue), LOGFUNNEL_OK);
    logfunnel_item item;
    assert_status(logfunnel_wait_due(queue, LOGFUNNEL_FOREVER, &item), LOGFUNNEL_OK);
    cr_assert_eq(item.id, 1);
    assert_status(logfunnel_wait_due(queue, LOGFUNNEL_FOREVER, &item), LOGFUNNEL_CLOSED);
    assert_status(logfunnel_pop_wait(queue, LOGFUNNEL_FOREVER, &item), LOGFUNNEL_OK);
    cr_assert_eq(item.id, 2);
    assert_status(logfunnel_pop_wait(queue, LOGFUNNEL_FOREVER, &item), LOGFUNNEL_CLOSED);
    assert_status(logfunnel_pop_wait(queue, 0, &item), LOGFUNNEL_CLOSED);
    assert_status(logfunnel_pop(queue, &item), LOGFUNNEL_EMPTY);
    logfunnel_destroy(queue);
}
