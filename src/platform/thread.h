/* Small numbers for threads, so that each can have a counter and a share of the stripes. */
#ifndef LF_THREAD_H
#define LF_THREAD_H

#include "platform/compiler.h"

/* One more than the thread's number; 0 until it asks. */
extern LF_THREAD_LOCAL size_t lf_thread_ticket;

size_t lf_thread_number_assign(void);

/*
 * No two live threads have the same number. A thread gets the lowest that is free and returns it
 * when it exits; whoever gets it next sees all that it wrote.
 */
LF_INLINE size_t lf_thread_number(void)
{
    size_t ticket = lf_thread_ticket;
    return LF_LIKELY(ticket != 0) ? ticket - 1 : lf_thread_number_assign();
}

#endif
