/* The library hides no race from a race detector. This test passes by being reported. */
#include <sched.h>

#include "host.h"

static volatile unsigned written_too_late;

/* Relaxed, so that it fixes the order of events and tells the sanitizer nothing. */
static atomic_uint step;

static void await_step(unsigned wanted)
{
    while (atomic_load_explicit(&step, memory_order_relaxed) != wanted) {
        sched_yield();
    }
}

static void *insert_and_then_write(void *queue)
{
    assert_ok(logfunnel_insert(queue, 1, 1));
    written_too_late = 1;
    atomic_store_explicit(&step, 1, memory_order_relaxed);
    /* An exit takes a mutex of liburcu's, which would order the two threads. */
    await_step(2);
    return NULL;
}

Test(true_race, on_a_job_that_is_written_after_its_insert)
{
    logfunnel *queue = host_queue(NULL);
    pthread_t producer = thread_start(insert_and_then_write, queue);
    await_step(1);
    logfunnel_item item;
    assert_ok(logfunnel_pop(queue, &item));
    cr_assert_eq(written_too_late, 1);
    atomic_store_explicit(&step, 2, memory_order_relaxed);
    thread_join(producer);
    logfunnel_destroy(queue);
}
