/*
 * Read-copy-update, from liburcu's "bulletproof" flavour, which needs no call from the user.
 *
 * Only its two read-side functions are inlined. liburcu keeps them within the ten lines that
 * section 5 of the LGPL 2.1 allows in a program under any licence.
 */
#ifndef LF_RCU_H
#define LF_RCU_H

#include "platform/compiler.h"
#include "platform/probe.h"

#include <urcu/urcu-bp.h>

#include <urcu/static/urcu-bp.h>

/*
 * Sanitized builds call liburcu instead, and so leave its code unchecked like any other library's.
 * ThreadSanitizer cannot follow it, and 0.13 places its records off their declared alignment.
 */
#if defined(LF_SANITIZED) || defined(LF_THREAD_SANITIZER)
#define LF_CALL_RCU
#endif

/* Readies liburcu for fork, once a process. False when memory ran out. */
bool lf_rcu_prepare(void);

void lf_rcu_register_thread(void);

/* Stands for all read-side sections when ThreadSanitizer is told of a grace period. */
extern char lf_rcu_sections;

/*
 * A thread's first call can wait for a fork, which waits for a grace period. So a thread that will
 * begin a section with a node locked calls this before it locks.
 */
LF_INLINE void lf_rcu_ready_thread(void)
{
    if (LF_UNLIKELY(URCU_TLS(urcu_bp_reader) == NULL)) {
        lf_rcu_register_thread();
        LF_ASSUME(URCU_TLS(urcu_bp_reader) != NULL);
    }
}

/* Begins a section: what it reaches from now on stays allocated until it ends. */
LF_INLINE void lf_rcu_enter(void)
{
    lf_rcu_ready_thread();
#ifdef LF_CALL_RCU
    urcu_bp_read_lock();
#else
    _urcu_bp_read_lock();
#endif
}

LF_INLINE void lf_rcu_leave(void)
{
    LF_NOTE_RELEASE(&lf_rcu_sections);
#ifdef LF_CALL_RCU
    urcu_bp_read_unlock();
#else
    _urcu_bp_read_unlock();
#endif
}

/* Waits for every section already begun. It can sleep for 10 ms: hold no node's lock. */
void lf_rcu_synchronize(void);

#endif
