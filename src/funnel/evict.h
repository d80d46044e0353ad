/* An add to a full queue that takes the place of the worst entry. */
#ifndef LF_EVICT_H
#define LF_EVICT_H

#include "funnel/change.h"

/* One add's attempts so far. It starts zeroed. */
typedef struct lf_eviction {
    bool wants_another;
    bool has_turn; /* it holds the evict lock */
    bool starves;  /* it has shut the gate */
    lf_lock *awaited;
    lf_backoff backoff;
} lf_eviction;

/* One attempt, after lf_change_add gave FULL. It keeps the position locked, as that does. */
logfunnel_status lf_evict(logfunnel *queue, lf_position *position, logfunnel_entry entry,
                          lf_eviction *eviction, lf_effects *effects);

/*
 * After each attempt at a write, with no lock of a node held. True, after any wait that is needed,
 * if it must be made again from the lookup on. False ends the eviction.
 */
bool lf_eviction_goes_on(logfunnel *queue, lf_eviction *eviction);

#endif
