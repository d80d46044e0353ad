/* Counts the locks that the traced library takes. For one thread. */
#ifndef COST_LOCKS_H
#define COST_LOCKS_H

#include <stddef.h>

/* Since the last time that it was asked. */
size_t locks_taken(void);

#endif
