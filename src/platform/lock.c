#include "platform/lock.h"

#include "platform/clock.h"
#include "platform/sanitizer.h"

enum {
    /* Long enough for a release that missed our mark to leave its processor's store buffer. */
    SETTLE_PAUSES = 32,
    /* What a missed wake-up costs. Doubling keeps the waiters of a suspended holder quiet. */
    FIRST_SLEEP_NS = 1000000,
    SLEEP_DOUBLINGS = 7,
};

void lf_spin(unsigned pauses)
{
    for (unsigned i = 0; i < pauses; i++) {
#ifdef __aarch64__
        /* ck_pr_stall is empty here, and most cores take `yield` for a no-op. */
        __asm__ __volatile__("isb" ::: "memory");
#else
        ck_pr_stall();
#endif
    }
}

void lf_backoff_spin(lf_backoff *backoff)
{
    lf_spin(1U << lf_min(backoff->spins++, LF_SPIN_ROUNDS - 1));
}

static unsigned free_word(void)
{
    return lf_sanitizer_watches() ? LF_LOCK_WATCHED : 0;
}

static unsigned marked_word(void)
{
    return free_word() | LF_LOCK_HELD | LF_LOCK_AWAITED;
}

void lf_lock_init(lf_lock *lock)
{
    lock->word = free_word();
    lf_note_release(lock);
}

bool lf_lock_try_watched(lf_lock *lock)
{
    if (!lf_sanitizer_watches() ||
        !ck_pr_cas_uint(&lock->word, LF_LOCK_WATCHED, LF_LOCK_WATCHED | LF_LOCK_HELD)) {
        return false;
    }
    lf_note_acquire(lock);
    return true;
}

bool lf_lock_contend(lf_lock *lock, unsigned rounds)
{
    for (lf_backoff backoff = {0}; backoff.spins < rounds;) {
        lf_backoff_spin(&backoff);
        if (!lf_lock_is_held(lock) && lf_lock_try(lock)) {
            return true;
        }
    }
    return false;
}

bool lf_lock_mark(lf_lock *lock)
{
    unsigned seen = 0;
    return ck_pr_cas_uint_value(&lock->word, free_word() | LF_LOCK_HELD, marked_word(), &seen) ||
           seen == marked_word();
}

void lf_lock_sleep(const lf_lock *lock, lf_backoff *backoff)
{
    uint64_t bound = (uint64_t)FIRST_SLEEP_NS << lf_min(backoff->sleeps, SLEEP_DOUBLINGS);
    lf_race_window();
    lf_spin(SETTLE_PAUSES);
    backoff->sleeps += lf_futex_wait(lock, marked_word(), lf_clock_after(bound));
}

void lf_lock_acquire_contended(lf_lock *lock)
{
    lf_backoff backoff = {0};
    while (!lf_lock_contend(lock, LF_SPIN_ROUNDS)) {
        if (lf_lock_mark(lock)) {
            lf_lock_sleep(lock, &backoff);
        }
    }
}

void lf_lock_release_and_wake(lf_lock *lock)
{
    lf_note_release(lock);
    if (ck_pr_fas_uint(&lock->word, free_word()) == marked_word()) {
        lf_futex_wake(lock, LF_EVERYONE);
    }
}
