/* What all calls that wait for an item share. */
#ifndef LF_WAIT_H
#define LF_WAIT_H

#include "funnel/funnel.h"
#include "waiting/stop_token.h"

/* Ends a wait on one of the waiters' event counts. The caller holds no lock. */
void lf_wait_pass_on(logfunnel *queue, lf_wait *wait);

#endif
