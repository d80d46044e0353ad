/* Pushed ids around the wrap of their serial numbers, which only a jump can reach in a test. */
#include <stdlib.h>

#include "funnel/funnel.h"
#include "process/host.h"

/* More than a thread takes at a time. */
enum { PUSHES = 3000, SHORT_LIVES = 100 };

#define LEAST_PUSHED_ID (UINT64_C(1) << 56)
#define LAP ((UINT64_C(1) << LF_SERIAL_BITS) - (LEAST_PUSHED_ID >> LF_SECTOR_BITS))

static struct {
    logfunnel *queue;
    uint64_t ids[2 * PUSHES];
    size_t count;
} run;

/* With locality_bits, a serial number that comes twice is sure to give the same id. */
static void start(unsigned locality_bits)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.threads = 4;
    config.locality_bits = locality_bits;
    run.count = 0;
    assert_ok(logfunnel_create(&config, &run.queue));
}

static void *push_one(void *unused)
{
    assert_ok(logfunnel_push(run.queue, 0, &run.ids[run.count++]));
    return unused;
}

static void *push_many(void *unused)
{
    for (unsigned i = 0; i < PUSHES; i++) {
        push_one(NULL);
    }
    return unused;
}

static int ascending(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void expect_no_repeat(void)
{
    qsort(run.ids, run.count, sizeof *run.ids, ascending);
    for (size_t i = 1; i < run.count; i++) {
        cr_assert_neq(run.ids[i - 1], run.ids[i]);
    }
    assert_ok(logfunnel_validate(run.queue));
    logfunnel_destroy(run.queue);
}

static void cross_the_wrap(unsigned locality_bits, uint64_t laps)
{
    start(locality_bits);
    run.queue->serials = laps * LAP - PUSHES / 2;
    push_many(NULL);
    for (size_t i = 0; i < PUSHES; i++) {
        cr_assert(run.ids[i] >= LEAST_PUSHED_ID);
        cr_assert(i == 0 || (run.ids[i] > run.ids[i - 1]) == (i != PUSHES / 2));
    }
    for (size_t i = 0; i < PUSHES; i++) {
        logfunnel_item item;
        assert_ok(logfunnel_pop(run.queue, &item));
        cr_assert_eq(item.id, run.ids[(i + PUSHES / 2) % PUSHES]);
    }
    expect_no_repeat();
}

Test(serials, wrap_once_and_rise_again)
{
    cross_the_wrap(0, 1);
    cross_the_wrap(0, 3);
    cross_the_wrap(8, 1);
}

Test(serials, of_an_idle_thread_do_not_meet_those_of_the_next_lap)
{
    start(8);
    assert_ok(logfunnel_push(run.queue, 0, NULL));
    assert_ok(logfunnel_push(run.queue, 0, NULL));
    run.queue->serials = LAP;
    assert_ok(logfunnel_clear(run.queue));
    thread_join(thread_start(push_many, NULL));
    assert_ok(logfunnel_clear(run.queue));
    push_many(NULL);
    expect_no_repeat();
}

Test(serials, pass_over_an_id_that_is_still_queued)
{
    start(8);
    push_many(NULL);
    run.queue->serials = LAP;
    thread_join(thread_start(push_many, NULL));
    cr_assert_eq(logfunnel_size(run.queue), run.count);
    expect_no_repeat();
}

/* Or the lap would be far shorter than the header says. */
Test(serials, are_not_wasted_by_threads_that_come_and_go)
{
    start(0);
    for (unsigned i = 0; i < SHORT_LIVES; i++) {
        thread_join(thread_start(push_one, NULL));
    }
    cr_assert_lt(run.queue->serials, PUSHES);
    expect_no_repeat();
}
