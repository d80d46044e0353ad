/* The writes that other calls are made of. Each is a whole call of its own. */
#ifndef LF_WRITE_H
#define LF_WRITE_H

#include "funnel/funnel.h"

/* For a batch, which has fetched the lines of the id's `hash`. */
logfunnel_status lf_write_item(logfunnel *queue, logfunnel_op op, logfunnel_item item,
                               uint64_t hash);

/* Likewise, for any `op` but a push. A removal stores the entry in `*entry`. */
logfunnel_status lf_write_entry(logfunnel *queue, logfunnel_op op, logfunnel_entry *entry,
                                uint64_t hash);

/*
 * Any `op` but a push or a removal. If the entry is in the queue afterwards, `*id` got its id while
 * it was locked; `id` may be NULL. `waiter` is NULL unless the caller is willing to wait for room.
 * It has left the line unless the result is FULL or EXISTS.
 */
logfunnel_status lf_write_store(logfunnel *queue, logfunnel_op op, const logfunnel_entry *entry,
                                uint64_t *id, lf_waiter *waiter);

#endif
