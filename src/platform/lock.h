/* The lock on every node: Concurrency Kit's four-byte spinlock, with a wait that gives way. */
#ifndef LF_LOCK_H
#define LF_LOCK_H

#include "platform/compiler.h"
#include "platform/probe.h"

#include <ck_spinlock.h>

/* Concurrency Kit picks its fences when it is installed, and x86's would leave the locks open. */
#if defined(__aarch64__) && defined(CK_MD_TSO)
#error "These Concurrency Kit headers were configured for another processor"
#endif

/* How long a thread has waited: it spins for twice as long each round, then yields, then sleeps. */
typedef struct lf_backoff {
    unsigned round;
} lf_backoff;

enum {
    LF_SPIN_ROUNDS = 8,   /* 255 pauses in all, some microseconds: far more than a lock is held */
    LF_YIELD_ROUNDS = 16, /* after that the holder is probably off its CPU, so offer it ours */
};

void lf_backoff_wait(lf_backoff *backoff);

/* Spins for `pauses` of the processor's pause instruction, 10 to 40 ns each on x86-64. */
void lf_spin(unsigned pauses);

typedef struct lf_lock {
    ck_spinlock_fas_t word;
} lf_lock;

static inline void lf_lock_init(lf_lock *lock)
{
    ck_spinlock_fas_init(&lock->word);
}

/* Whether some thread holds the lock. A waiter looks before it tries, to leave the line shared. */
LF_INLINE bool lf_lock_is_held(lf_lock *lock)
{
    return ck_spinlock_fas_locked(&lock->word);
}

/* Success has acquire ordering. */
LF_INLINE bool lf_lock_try(lf_lock *lock)
{
    if (!ck_spinlock_fas_trylock(&lock->word)) {
        return false;
    }
    LF_NOTE_ACQUIRE(lock);
    lf_trace(LF_EVENT_LOCK, (uintptr_t)lock);
    return true;
}

/* Backs off until it has the lock, or gives up after `rounds`. */
bool lf_lock_contend(lf_lock *lock, unsigned rounds);

LF_INLINE void lf_lock_acquire(lf_lock *lock)
{
    if (LF_UNLIKELY(!lf_lock_try(lock))) {
        lf_lock_contend(lock, UINT32_MAX);
    }
}

/* Has release ordering. */
LF_INLINE void lf_lock_release(lf_lock *lock)
{
    LF_ASSERT(lf_lock_is_held(lock));
    lf_trace(LF_EVENT_UNLOCK, (uintptr_t)lock);
    LF_NOTE_RELEASE(lock);
    ck_spinlock_fas_unlock(&lock->word);
}

#endif
