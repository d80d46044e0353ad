/*
 * The lock on every node: four bytes, on Concurrency Kit's atomics. A waiter spins for some
 * microseconds, marks the lock as awaited, and sleeps on it. It never yields, which would give away
 * a whole time slice and would not let a holder of lower priority run.
 *
 * A release reads the word and then stores to it, with no locked instruction. A mark that lands
 * between the two is wiped out with no wake-up, so every sleep has a bound.
 *
 * A release wakes all sleepers, because a sleeper need not come back for the lock: the node may be
 * gone by then. For the same reason nothing reads the lock after the store.
 */
#ifndef LF_LOCK_H
#define LF_LOCK_H

#include "platform/compiler.h"
#include "platform/probe.h"

#include <ck_pr.h>

/* Concurrency Kit picks its fences when it is installed, and x86's would leave the locks open. */
#if defined(__aarch64__) && defined(CK_MD_TSO)
#error "These Concurrency Kit headers were configured for another processor"
#endif

/* Spins for `pauses` of the processor's pause instruction, 10 to 40 ns each on x86-64. */
void lf_spin(unsigned pauses);

/* How long a thread has waited. Spins and sleeps each double in length, up to a limit. */
typedef struct lf_backoff {
    unsigned spins;
    unsigned sleeps; /* those that ran to their bound */
} lf_backoff;

/* 255 pauses in all, some microseconds. A lock held for longer has a holder that is off its CPU. */
enum { LF_SPIN_ROUNDS = 8 };

void lf_backoff_spin(lf_backoff *backoff);

typedef struct lf_lock {
    unsigned word;
} lf_lock;

enum {
    LF_LOCK_HELD = 1,
    /* Set for life under ThreadSanitizer. It turns every call off the fast path, to be reported. */
    LF_LOCK_WATCHED = 2,
    /* An odd pattern, so that a late sleeper will not find it in memory that has been reused. */
    LF_LOCK_AWAITED = 0x6c9f3a50,
};

/* Comes last in setting up a node: whoever takes the lock sees what was written before. */
void lf_lock_init(lf_lock *lock);

/* Whether some thread holds the lock. A waiter looks before it tries, to leave the line shared. */
LF_INLINE bool lf_lock_is_held(const lf_lock *lock)
{
    return (ck_pr_load_uint(&lock->word) & LF_LOCK_HELD) != 0;
}

#define LF_ASSERT_HELD(lock) LF_ASSERT(lf_lock_is_held(lock))

bool lf_lock_try_watched(lf_lock *lock);

/* Success has acquire ordering. */
LF_INLINE bool lf_lock_try(lf_lock *lock)
{
    if (LF_UNLIKELY(!ck_pr_cas_uint(&lock->word, 0, LF_LOCK_HELD)) && !lf_lock_try_watched(lock)) {
        return false;
    }
    ck_pr_fence_lock();
    lf_trace(LF_EVENT_LOCK, (uintptr_t)lock);
    return true;
}

/* Spins until it has the lock, or gives up after `rounds`. It never sleeps. */
bool lf_lock_contend(lf_lock *lock, unsigned rounds);

/* A holder that needs none of our locks is done within a few pauses. */
LF_INLINE bool lf_lock_try_briefly(lf_lock *lock)
{
    enum { ROUNDS = 3 };
    lf_race_window();
    return LF_LIKELY(lf_lock_try(lock)) || lf_lock_contend(lock, ROUNDS);
}

/* Asks the holder for a wake-up. False if there is no holder. */
bool lf_lock_mark(lf_lock *lock);

/* Sleeps until a marked lock is released, or for less. Its node may have been freed since. */
void lf_lock_sleep(const lf_lock *lock, lf_backoff *backoff);

void lf_lock_acquire_contended(lf_lock *lock);

LF_INLINE void lf_lock_acquire(lf_lock *lock)
{
    if (LF_UNLIKELY(!lf_lock_try(lock))) {
        lf_lock_acquire_contended(lock);
    }
}

void lf_lock_release_and_wake(lf_lock *lock);

/* Has release ordering. */
LF_INLINE void lf_lock_release(lf_lock *lock)
{
    LF_ASSERT_HELD(lock);
    lf_trace(LF_EVENT_UNLOCK, (uintptr_t)lock);
    ck_pr_fence_unlock();
    if (LF_LIKELY(ck_pr_load_uint(&lock->word) == LF_LOCK_HELD)) {
        ck_pr_store_uint(&lock->word, 0);
    } else {
        lf_lock_release_and_wake(lock);
    }
}

#endif
