/*
 * A pop of a large queue begins an RCU section with the top locked. If that were the thread's first
 * it could wait for a fork, which waits for a grace period, which waits for a writer at the top.
 */
#include "sleeper.h"

#include "platform/rcu.h"

/* A peek begins no section, so only the step before the locks can have registered this thread. */
static logfunnel_status peek_first(logfunnel *queue, uint64_t unused, logfunnel_item *item)
{
    (void)unused;
    bool was_registered = URCU_TLS(urcu_bp_reader) != NULL;
    logfunnel_status status = logfunnel_peek(queue, item);
    return !was_registered && URCU_TLS(urcu_bp_reader) != NULL ? status : LOGFUNNEL_INVALID;
}

Test(registration, a_descent_registers_its_thread_before_it_locks)
{
    logfunnel *queue = timers_create();
    struct sleeper thread;
    sleeper_launch(&thread, queue, peek_first, 0);
    sleeper_join(&thread, LOGFUNNEL_EMPTY);
    logfunnel_destroy(queue);
}
