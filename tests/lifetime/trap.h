/* An allocator whose blocks cannot be read once they have been released. Thread-safe. */
#ifndef LIFETIME_TRAP_H
#define LIFETIME_TRAP_H

#include <logfunnel.h>

extern const logfunnel_allocator TRAP_ALLOCATOR;

/* How many blocks have not been released. */
size_t trap_blocks_out(void);

#endif
