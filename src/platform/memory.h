/* A queue's memory: taken from the user's allocator or from the system, and counted. */
#ifndef LF_MEMORY_H
#define LF_MEMORY_H

#include "platform/compiler.h"

#include <logfunnel.h>

/* The system's allocator puts blocks of this size or more on transparent huge pages. */
enum { LF_HUGE_PAGE = 2 << 20 };

typedef struct lf_memory {
    logfunnel_allocator allocator;
    atomic_size_t bytes; /* relaxed throughout: a statistic, which orders nothing */
} lf_memory;

/* A NULL `allocator` means the system's. */
void lf_memory_init(lf_memory *memory, const logfunnel_allocator *allocator);

/* A block aligned to a cache line, with any contents, or NULL. */
void *lf_memory_allocate(lf_memory *memory, size_t size);

/* `block` may be NULL, and may be the block that holds `memory` itself. */
void lf_memory_release(lf_memory *memory, void *block, size_t size);

/* Moves a block's contents, as far as they fit, to a new one. NULL leaves the old one as it is. */
void *lf_memory_resize(lf_memory *memory, void *block, size_t size, size_t new_size);

/* False if so many blocks exceed the machine. To ask for them might get the process killed. */
bool lf_memory_could_hold(size_t count, size_t size);

static inline size_t lf_memory_bytes(const lf_memory *memory)
{
    return atomic_load_explicit(&memory->bytes, memory_order_relaxed);
}

#endif
