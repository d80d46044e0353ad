/* The guide's cancel finds a job while another thread moves it from one queue to the other. */
#include <logfunnel.h>
#include <unistd.h>

static logfunnel_status store_slowly(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry,
                                     uint64_t timeout_ns);

#define RECIPE "retry.c"
#define logfunnel_store store_slowly
#include "recipe.h"
#undef logfunnel_store

enum { JOBS = 50, PAUSE_US = 2000 };

static logfunnel *moving;

/* Announces a move and then pauses, so that the cancel comes in the middle of it. */
static logfunnel_status store_slowly(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry,
                                     uint64_t timeout_ns)
{
    if (queue == ready) {
        cr_assert_eq(logfunnel_insert(moving, entry->id, 0), LOGFUNNEL_OK);
        usleep(PAUSE_US);
    }
    return logfunnel_store(queue, op, entry, timeout_ns);
}

static void queues_open(void)
{
    delayed = queue_create(LOGFUNNEL_MIN_FIRST, LOGFUNNEL_TIES_OLDEST_FIRST, LOGFUNNEL_WITH_VALUES);
    ready = queue_create(LOGFUNNEL_MAX_FIRST, LOGFUNNEL_TIES_OLDEST_FIRST, LOGFUNNEL_WITH_VALUES);
    moving = queue_create(LOGFUNNEL_MAX_FIRST, LOGFUNNEL_TIES_BY_ID, 0);
}

static void queues_close(void)
{
    cr_assert_eq(logfunnel_size(delayed) + logfunnel_size(ready), 0);
    logfunnel_destroy(delayed);
    logfunnel_destroy(ready);
    logfunnel_destroy(moving);
}

Test(retry, a_cancel_finds_a_job_on_the_move)
{
    queues_open();
    pthread_t mover;
    cr_assert_eq(pthread_create(&mover, NULL, move_jobs, NULL), 0);
    for (uint64_t id = 0; id < JOBS; id++) {
        struct job job = {.id = id};
        logfunnel_item news;
        cr_assert(schedule(&job, 0));
        cr_assert_eq(logfunnel_pop_wait(moving, LOGFUNNEL_FOREVER, &news), LOGFUNNEL_OK);
        cr_assert_eq(cancel(id), &job);
        cr_assert_eq(cancel(id), NULL);
    }
    logfunnel_close(delayed);
    pthread_join(mover, NULL);
    queues_close();
}

Test(retry, a_job_that_cannot_move_stays_delayed)
{
    queues_open();
    struct job job = {.id = 1};
    logfunnel_close(ready);
    cr_assert(schedule(&job, 0));
    cr_assert_eq(logfunnel_modify_best(delayed, move_if_due, NULL), LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_size(delayed), 1);
    cr_assert_eq(cancel(1), &job);
    queues_close();
}
