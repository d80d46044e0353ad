#include "platform/lock.h"

#include "platform/system.h"

#include <sched.h>

/* Sleeping lets a holder of lower scheduling priority run, which yielding does not. */
enum { FIRST_SLEEP_NS = 16000, SLEEP_DOUBLINGS = 6 };

enum { FIRST_SLEEP_ROUND = LF_SPIN_ROUNDS + LF_YIELD_ROUNDS };

void lf_spin(unsigned pauses)
{
    for (unsigned i = 0; i < pauses; i++) {
        ck_pr_stall();
    }
}

void lf_backoff_wait(lf_backoff *backoff)
{
    unsigned round = backoff->round;
    if (round < LF_SPIN_ROUNDS) {
        lf_spin(1U << round);
    } else if (round < FIRST_SLEEP_ROUND) {
        sched_yield();
    } else {
        lf_system_sleep((long)FIRST_SLEEP_NS << (round - FIRST_SLEEP_ROUND));
    }
    /* The count stops at the longest sleep, so a wait may go on for ever. */
    if (round < FIRST_SLEEP_ROUND + SLEEP_DOUBLINGS) {
        backoff->round++;
    }
}

bool lf_lock_contend(lf_lock *lock, unsigned rounds)
{
    lf_backoff backoff = {0};
    while (backoff.round < rounds) {
        lf_backoff_wait(&backoff);
        if (!lf_lock_is_held(lock) && lf_lock_try(lock)) {
            return true;
        }
    }
    return false;
}
