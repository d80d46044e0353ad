/* A starving pop shuts the gate, new calls wait at it, and all finish once the pop can. */
#include "sleeper.h"

#include "internals/places.h"

enum { BEST = 0 };

/* An id on another stripe than the best item, so that only the gate can hold a write to it up. */
static uint64_t distant_id(logfunnel *queue)
{
    uint64_t id = BEST;
    while (stripe_of(queue, id) == stripe_of(queue, BEST)) {
        id++;
    }
    return id;
}

static logfunnel_status write_distant(logfunnel *queue, uint64_t priority, logfunnel_item *item)
{
    *item = (logfunnel_item){distant_id(queue), priority};
    return logfunnel_put(queue, item->id, item->priority);
}

/* Stripes are made as items come, and stay when they go. */
static logfunnel *create_with_two_stripes(void)
{
    logfunnel *queue = timers_create();
    for (uint64_t id = 0; lf_funnel_stripe_count(queue) < 2; id++) {
        timers_add(queue, id, HOUR);
    }
    assert_status(logfunnel_clear(queue), LOGFUNNEL_OK);
    cr_assert_gt(lf_funnel_stripe_count(queue), 1);
    return queue;
}

Test(gate, a_starving_pop_holds_new_writes_back)
{
    logfunnel *queue = create_with_two_stripes();
    timers_add(queue, BEST, 0);
    lf_lock *lock = &heap_of(queue, BEST)->lock;
    lf_lock_acquire(lock);
    struct sleeper pop;
    sleeper_launch(&pop, queue, logfunnel_pop_wait, 0);
    while (queue->gate.starving == 0) {
        cr_assert(!pop.returned);
        sched_yield();
    }

    struct sleeper write;
    sleeper_start(&write, queue, write_distant, HOUR);
    cr_assert_eq(logfunnel_size(queue), 1);

    lf_lock_release(lock);
    cr_assert_eq(sleeper_join(&pop, LOGFUNNEL_OK).id, BEST);
    uint64_t written = sleeper_join(&write, LOGFUNNEL_OK).id;
    assert_status(logfunnel_get(queue, written, NULL), LOGFUNNEL_OK);
    cr_assert_eq(queue->gate.starving, 0);
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
    logfunnel_destroy(queue);
}
