/*
 * A call that finds a lock held sleeps, and the release wakes it. Its sleeps have a bound, which
 * would hide a lost wake-up. So a witness sleeps on the same lock with no bound.
 */
#include "funnel/effects.h"
#include "internals/places.h"
#include "sleeper.h"

enum { ID = 7 };

enum node { BASE_HEAP, STRIPE, TOP, NODES };

static lf_lock *held;

/* Locks one node on the way from ID to the top. */
static void hold(logfunnel *queue, enum node node)
{
    lf_lock *const locks[NODES] = {&heap_of(queue, ID)->lock, &stripe_of(queue, ID)->metaheap.lock,
                                   &queue->top.lock};
    held = locks[node];
    lf_lock_acquire(held);
}

/* It sets no mark, so it wakes only if another thread has asked for that. */
static logfunnel_status witness(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    (void)queue;
    (void)timeout_ns;
    (void)item;
    lf_futex_wait(held, ck_pr_load_uint(&held->word), LF_NEVER);
    return LOGFUNNEL_OK;
}

static logfunnel_status improve(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    (void)timeout_ns;
    (void)item;
    return logfunnel_update(queue, ID, 0);
}

static logfunnel_status pop(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    (void)timeout_ns;
    return logfunnel_pop(queue, item);
}

static logfunnel_status pop_relaxed(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    (void)timeout_ns;
    return logfunnel_pop_relaxed(queue, 0, item);
}

static void check_call(wait_fn call, enum node node)
{
    logfunnel *queue = timers_create();
    timers_add(queue, ID, 1);
    hold(queue, node);
    struct sleeper caller;
    struct sleeper observer;
    sleeper_start(&caller, queue, call, LOGFUNNEL_FOREVER);
    sleeper_start(&observer, queue, witness, LOGFUNNEL_FOREVER);
    lf_lock_release(held);
    sleeper_join(&observer, LOGFUNNEL_OK);
    sleeper_join(&caller, LOGFUNNEL_OK);
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
    logfunnel_destroy(queue);
}

Test(lock, release_wakes_every_sleeper_once_it_is_marked)
{
    static lf_lock lock;
    held = &lock;
    lf_lock_init(held);
    cr_assert(!lf_lock_mark(held));
    lf_lock_acquire(held);
    cr_assert(lf_lock_mark(held));
    struct sleeper observers[2];
    sleeper_start(&observers[0], NULL, witness, LOGFUNNEL_FOREVER);
    sleeper_start(&observers[1], NULL, witness, LOGFUNNEL_FOREVER);
    lf_lock_release(held);
    sleeper_join(&observers[0], LOGFUNNEL_OK);
    sleeper_join(&observers[1], LOGFUNNEL_OK);
}

Test(lock, puts_a_writer_to_sleep)
{
    for (enum node node = BASE_HEAP; node < NODES; node++) {
        check_call(improve, node);
    }
}

Test(lock, puts_a_pop_to_sleep)
{
    for (enum node node = BASE_HEAP; node < NODES; node++) {
        check_call(pop, node);
    }
}

/* It may have no need of the top. */
Test(lock, puts_a_relaxed_pop_to_sleep)
{
    check_call(pop_relaxed, BASE_HEAP);
    check_call(pop_relaxed, STRIPE);
}

/* The end of a pop that found nothing. */
static logfunnel_status settle(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    (void)timeout_ns;
    (void)item;
    lf_effects_settle(queue);
    return LOGFUNNEL_OK;
}

Test(lock, holds_up_no_close_through_the_ready_descriptor)
{
    logfunnel *queue = timers_create();
    int fd = -1;
    assert_status(logfunnel_ready_fd(queue, &fd), LOGFUNNEL_OK);
    hold(queue, TOP);
    struct sleeper popper;
    sleeper_start(&popper, queue, settle, LOGFUNNEL_FOREVER);
    assert_status(logfunnel_close(queue), LOGFUNNEL_OK);
    lf_lock_release(held);
    sleeper_join(&popper, LOGFUNNEL_OK);
    cr_assert(fd_is_readable(fd, 0));
    logfunnel_destroy(queue);
}
