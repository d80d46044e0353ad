/*
 * Read-copy-update, from liburcu's "bulletproof" flavour, which needs no call from the user.
 *
 * Its read side is called, not inlined: the inline form reads a record that liburcu 0.13 places
 * off its declared alignment, which would be undefined behaviour in our code.
 */
#ifndef LF_RCU_H
#define LF_RCU_H

#include "platform/compiler.h"
#include "platform/probe.h"

#include <urcu/urcu-bp.h>

/* Readies liburcu for fork, once a process. False when memory ran out. */
bool lf_rcu_prepare(void);

extern LF_THREAD_LOCAL bool lf_rcu_registered;

void lf_rcu_register_thread(void);

/* Stands for all read-side sections when ThreadSanitizer is told of a grace period. */
extern char lf_rcu_sections;

/* Begins a section: what it reaches from now on stays allocated until it ends. */
LF_INLINE void lf_rcu_enter(void)
{
    if (LF_UNLIKELY(!lf_rcu_registered)) {
        lf_rcu_register_thread();
    }
    urcu_bp_read_lock();
}

LF_INLINE void lf_rcu_leave(void)
{
    LF_NOTE_RELEASE(&lf_rcu_sections);
    urcu_bp_read_unlock();
}

/* Waits for every section already begun. It can sleep for 10 ms: hold no node's lock. */
void lf_rcu_synchronize(void);

#endif
