/* A child in a new PID namespace cannot see its parent, and must not take it for dead. */
#include <poll.h>
#include <sched.h>

#include "host.h"

enum { LONG_AGO = 1, HUNG_AFTER_MS = 10000 };

struct loop {
    logfunnel *queue;
    int timer;
    int ready;
    void (*child)(void *);
};

static bool is_readable(int fd, int timeout_ms)
{
    return poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, timeout_ms) == 1;
}

static void drain(void *context)
{
    struct loop *loop = context;
    logfunnel_item item;
    assert_ok(logfunnel_pop(loop->queue, &item));
    cr_assert_eq(logfunnel_pop(loop->queue, &item), LOGFUNNEL_EMPTY);
    cr_assert(!is_readable(loop->timer, 0) && !is_readable(loop->ready, 0));
}

static void drain_in_a_grandchild(void *loop)
{
    child_join(child_start(drain, loop));
}

static void fork_into_a_namespace(void *context)
{
    struct loop *loop = context;
    loop->queue = host_queue(NULL);
    assert_ok(logfunnel_timer_fd(loop->queue, &loop->timer));
    assert_ok(logfunnel_ready_fd(loop->queue, &loop->ready));
    assert_ok(logfunnel_insert(loop->queue, 1, LONG_AGO));
    cr_assert(is_readable(loop->timer, HUNG_AFTER_MS));
    if (unshare(CLONE_NEWPID) != 0 && unshare(CLONE_NEWUSER | CLONE_NEWPID) != 0) {
        host_skip("this process may not make a PID namespace");
    }
    child_join(child_start(loop->child, loop));
    cr_assert(is_readable(loop->timer, 0) && is_readable(loop->ready, 0));
}

/* In a process of its own, which can never fork again once its namespace has ended. */
static void check(void (*child)(void *))
{
    struct loop loop = {.child = child};
    child_join(child_start(fork_into_a_namespace, &loop));
}

Test(pid_namespace, its_first_process_leaves_the_parents_descriptors_alone)
{
    check(drain);
}

Test(pid_namespace, and_so_do_its_children)
{
    check(drain_in_a_grandchild);
}
