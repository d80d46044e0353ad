/* The host's threads: a small number for each, and what becomes of a call if one is cancelled. */
#ifndef LF_THREAD_H
#define LF_THREAD_H

#include "platform/compiler.h"

/*
 * One more than the thread's number; 0 until it asks. The faster initial-exec model would make
 * dlopen fail on musl, and on glibc once other libraries have used up its reserve.
 */
extern _Thread_local size_t lf_thread_ticket;

size_t lf_thread_number_assign(void);

/*
 * No two live threads have the same number. A thread gets the lowest that is free and returns it
 * when it exits; whoever gets it next sees all that it wrote.
 */
LF_INLINE size_t lf_thread_number(void)
{
    size_t epoch = lf_thread_ticket;
    return LF_LIKELY(epoch != 0) ? epoch - 1 : lf_thread_number_assign();
}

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
