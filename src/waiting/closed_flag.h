/*
 * Closing a queue to new ids: one flag, which waits for nobody.
 *
 * An add takes effect at the instant when it last finds the closed flag open. It reads it with its
 * base heap locked and its climb done, so from then on any pop that should see the item waits for
 * that lock. An add that finds the closed flag set after its climb takes the item out again,
 * unseen.
 *
 * Sequentially consistent, so that all threads agree on the order of adds and the close.
 */
#ifndef LF_CLOSED_FLAG_H
#define LF_CLOSED_FLAG_H

#include "platform/sanitizer.h"

typedef struct lf_closed_flag {
    atomic_bool is_set;
} lf_closed_flag;

LF_INLINE bool lf_closed_flag_is_set(const lf_closed_flag *closed)
{
    if (LF_LIKELY(!atomic_load(&closed->is_set))) {
        return false;
    }
    lf_note_acquire(closed);
    return true;
}

static inline void lf_closed_flag_set(lf_closed_flag *closed)
{
    lf_note_release(closed);
    atomic_store(&closed->is_set, true);
}

#endif
