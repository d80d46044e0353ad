/*
 * Read-copy-update, from liburcu's "bulletproof" flavour, which needs no call from the user.
 *
 * Its grace periods span the whole process, and it aborts when a system call fails. So a section
 * never waits for anything, and both ends may be refused: every user has a way that needs no RCU.
 *
 * Only its two read-side functions are inlined. liburcu keeps them within the ten lines that
 * section 5 of the LGPL 2.1 allows in a program under any licence.
 */
#ifndef LF_RCU_H
#define LF_RCU_H

#include "platform/compiler.h"
#include "platform/probe.h"
#include "platform/sanitizer.h"

#include <urcu/tls-compat.h>
#include <urcu/urcu-bp.h>

/*
 * liburcu's inline functions reach their thread's record through this macro, and the compiler would
 * ask the loader for it at every use. This way it asks once in each function.
 */
#ifdef CONFIG_RCU_TLS
__attribute__((const)) struct urcu_bp_reader **lf_rcu_reader(void);
#undef URCU_TLS
#define URCU_TLS(name) (*lf_rcu_reader())
#endif

#include <urcu/static/urcu-bp.h>

/*
 * Builds for a sanitizer or Valgrind call liburcu instead, and so leave its code unchecked like any
 * other library's. ThreadSanitizer cannot follow it, and 0.13 places its records off their declared
 * alignment.
 */
#if defined(LF_SANITIZED) || defined(LF_THREAD_SANITIZER) || defined(LF_VALGRIND)
#define LF_CALL_RCU
#endif

/* Readies liburcu for fork, once a process. False when memory ran out. */
bool lf_rcu_prepare(void);

/* False if that would have to wait for another thread, or might abort. */
bool lf_rcu_register_thread(void);

/* Stands for all read-side sections when a race detector is told of a grace period. */
extern char lf_rcu_sections;

/* Begins a section, or gives false. What a section reaches stays allocated until it ends. */
LF_INLINE bool lf_rcu_enter(void)
{
    if (LF_UNLIKELY(URCU_TLS(urcu_bp_reader) == NULL)) {
        if (!lf_rcu_register_thread()) {
            return false;
        }
        LF_ASSUME(URCU_TLS(urcu_bp_reader) != NULL);
    }
#ifdef LF_CALL_RCU
    urcu_bp_read_lock();
#else
    _urcu_bp_read_lock();
#endif
    return true;
}

LF_INLINE void lf_rcu_leave(void)
{
#ifdef LF_CALL_RCU
    lf_note_release(&lf_rcu_sections);
    urcu_bp_read_unlock();
#else
    _urcu_bp_read_unlock();
#endif
}

/* False inside a section of the host's own, and where a sandbox forbids what liburcu needs. */
bool lf_rcu_can_synchronize(void);

/* Waits for every section already begun. It can sleep for 10 ms: hold no node's lock. */
void lf_rcu_synchronize(void);

#endif
