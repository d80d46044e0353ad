/* Exact pops and peeks. */
#ifndef LF_POP_H
#define LF_POP_H

#include "funnel/descent.h"
#include "funnel/effects.h"

/* Which entry is wanted: the one at `end`, if its rank is `least` or more. */
typedef struct lf_pick {
    lf_end end;
    uint64_t least;
    bool leaves; /* it in the queue */
} lf_pick;

/* False if there is no such entry. */
bool lf_pop(logfunnel *queue, lf_pick pick, logfunnel_entry *entry);

/* Removes the entry in `slot` from the end of a route, and unlocks the route. */
void lf_pop_route(logfunnel *queue, lf_route way, unsigned slot);

#endif
