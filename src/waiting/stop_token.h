/*
 * The user's token that ends waits. It is a plain field in the public header, which C++ reads too.
 * Sequentially consistent: a waiter's next look sees it, or the broadcast after it sees the waiter.
 */
#ifndef LF_STOP_TOKEN_H
#define LF_STOP_TOKEN_H

#include "platform/sanitizer.h"

#include <logfunnel.h>

/* `stop` may be NULL. */
LF_INLINE bool lf_stop_is_set(const logfunnel_stop *stop)
{
    if (LF_LIKELY(stop == NULL) || __atomic_load_n(&stop->state, __ATOMIC_SEQ_CST) == 0) {
        return false;
    }
    lf_note_acquire(stop);
    return true;
}

/* The last touch of the token, which a taker may free as soon as it has seen this. */
static inline void lf_stop_set(logfunnel_stop *stop)
{
    lf_note_release(stop);
    __atomic_store_n(&stop->state, 1, __ATOMIC_SEQ_CST);
}

#endif
