/* Runs an outbreak on several threads, one window of time after another. */
#ifndef EPIDEMIC_WINDOWS_H
#define EPIDEMIC_WINDOWS_H

#include "epidemic/outbreak.h"

/* Makes the queue, runs the outbreak to its end, and frees the queue. Reports a failure. */
bool windows_run(outbreak_state *outbreak, unsigned threads);

#endif
