/* Adding under an id that the queue chooses. */
#ifndef LF_PUSH_H
#define LF_PUSH_H

#include "funnel/funnel.h"

/* A whole call, with `id` and `waiter` as for lf_write_store. */
logfunnel_status lf_push(logfunnel *queue, uint64_t priority, uint64_t second, uint64_t value,
                         uint64_t *id, lf_waiter *waiter);

#endif
