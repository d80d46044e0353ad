/* logfunnel_work on one thread. The stress programs run it on many. */
#include "twin.h"

enum { SLACK = 10, FIRST_ITEMS = 200, LATER_ITEMS = 100 };

struct job {
    struct twin twin;
    size_t batches;
    size_t added;
};

static bool take_one_batch(void *context, const logfunnel_item *items, size_t count)
{
    struct job *job = context;
    twin_accept_relaxed(&job->twin, SLACK, items, count);
    job->batches++;
    return false;
}

static bool refill_when_empty(void *context, const logfunnel_item *items, size_t count)
{
    struct job *job = context;
    twin_accept_relaxed(&job->twin, SLACK, items, count);
    if (job->twin.model.size == 0 && job->added < LATER_ITEMS) {
        twin_call(&job->twin, (struct call){.kind = CALL_INSERT, .id = job->added++});
    }
    return true;
}

Test(work, runs_until_the_function_adds_no_more)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct job job = {.added = 0};
        twin_open(&job.twin, twin_shape(shape));
        twin_fill(&job.twin, FIRST_ITEMS);
        assert_status(logfunnel_work(job.twin.queue, SLACK, refill_when_empty, &job), LOGFUNNEL_OK);
        cr_assert_eq(job.added, LATER_ITEMS);
        cr_assert_eq(twin_check(&job.twin).size, 0);
        twin_close(&job.twin);
    }
}

Test(work, false_ends_the_call_and_leaves_the_rest)
{
    struct job job = {.batches = 0};
    twin_open(&job.twin, twin_shape(0));
    assert_status(logfunnel_work(job.twin.queue, SLACK, take_one_batch, &job), LOGFUNNEL_OK);
    cr_assert_eq(job.batches, 0, "an empty queue has no batch");
    twin_fill(&job.twin, FIRST_ITEMS);
    assert_status(logfunnel_work(job.twin.queue, SLACK, take_one_batch, &job), LOGFUNNEL_OK);
    cr_assert_eq(job.batches, 1);
    /* This would wait for ever if the call that ended still counted as busy. */
    assert_status(logfunnel_work(job.twin.queue, SLACK, refill_when_empty, &job), LOGFUNNEL_OK);
    twin_close(&job.twin);
}
