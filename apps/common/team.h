/* Runs one function on several threads. */
#ifndef APPS_TEAM_H
#define APPS_TEAM_H

#include <stdbool.h>

enum { TEAM_MAX_THREADS = 1024 };

/* The number of CPUs that this process may use, from 1 to TEAM_MAX_THREADS. */
unsigned team_default_size(void);

/*
 * Calls `function(context)` on `size` threads, 1 to TEAM_MAX_THREADS, and waits for them. The
 * caller's thread is one of them. If a thread cannot start, this reports it, waits for those that
 * did, and returns false; so `function` must not count on the others being there.
 */
bool team_run(unsigned size, void *(*function)(void *context), void *context);

#endif
