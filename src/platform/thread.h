/* The host's threads: a small number for each, and what becomes of a call if one is cancelled. */
#ifndef LF_THREAD_H
#define LF_THREAD_H

#include "platform/compiler.h"
#include "platform/tls.h"

/* Each stage of a prefetch starts so many calls before the next: about as long as a miss takes. */
enum { LF_CALLS_AHEAD = 4 };

/* The last id of a series of calls, and its distance from the one before. */
typedef struct lf_stride {
    uint64_t last_id;
    uint64_t step;
    uint64_t hashes[LF_CALLS_AHEAD]; /* of some ids to come, in a ring */
    size_t calls;
} lf_stride;

/* All that the library keeps for a thread, so that a call has to look it up only once. */
typedef struct lf_thread {
    /*
     * One more than its number; 0 until it has one. No two live threads have the same. A thread
     * gets the lowest that is free and returns it when it exits; the next owner sees all that it
     * wrote.
     */
    size_t ticket;
    /* For waiting/turns.h. */
    uint32_t pops;   /* since it was last blocked at the top */
    uint32_t streak; /* times running that it was blocked while popping without pause */
    uint64_t unblocked_at;
    uint64_t blocked_for; /* the last time, without a rest */
    /* For funnel/prefetch.h: its removals, and its other calls by id. */
    lf_stride strides[2];
} lf_thread;

extern LF_HIDDEN _Thread_local lf_thread lf_this_thread;

/*
 * A callback may come back on another thread, so no function may use this on both sides of one. One
 * that is called in a loop with a callback must be LF_OUT_OF_LINE.
 */
LF_INLINE lf_thread *lf_thread_self(void)
{
    lf_thread *self;
    LF_TLS_FIND(self, lf_this_thread);
    return self;
}

/* The calling thread's number. It is given one if it has none. */
size_t lf_thread_number(void);

/* Whether its destructors have begun. What it took from then on might never be given back. */
bool lf_thread_is_exiting(void);

typedef struct lf_shield {
    int cancel_state;
    int host_errno;
} lf_shield;

/* Holds cancellation off and keeps errno, around foreign code in the middle of a call. */
lf_shield lf_thread_shield(void);

void lf_thread_unshield(lf_shield shield);

/* Runs `body`, and then `finish`, even if the thread is cancelled or exits inside `body`. */
void lf_thread_run_and_finish(void (*body)(void *), void (*finish)(void *), void *argument);

#endif
