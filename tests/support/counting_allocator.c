#include "counting_allocator.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Fresh blocks are filled with this, to catch code that counts on zeros. */
enum { GARBAGE = 0xa5 };

/* Relaxed, so that the counters lend the library no ordering that would hide a race. */
static size_t add(atomic_size_t *counter, size_t amount)
{
    return atomic_fetch_add_explicit(counter, amount, memory_order_relaxed);
}

static void *allocate(void *context, size_t size, size_t alignment)
{
    struct counting_allocator *allocator = context;
    if (alignment == 0 || (alignment & (alignment - 1)) != 0 || size % alignment != 0) {
        fprintf(stderr, "allocate: size %zu with alignment %zu\n", size, alignment);
        abort();
    }
    if (add(&allocator->requests, 1) >= atomic_load(&allocator->fail_from)) {
        return NULL;
    }
    void *block = NULL;
    if (posix_memalign(&block, alignment < sizeof block ? sizeof block : alignment, size) != 0) {
        return NULL;
    }
    add(&allocator->bytes, size);
    return memset(block, GARBAGE, size);
}

static void release(void *context, void *block, size_t size)
{
    struct counting_allocator *allocator = context;
    add(&allocator->bytes, -size);
    free(block);
}

void counting_allocator_init(struct counting_allocator *allocator)
{
    allocator->interface = (logfunnel_allocator){allocate, release, allocator};
    atomic_init(&allocator->bytes, 0);
    atomic_init(&allocator->requests, 0);
    atomic_init(&allocator->fail_from, SIZE_MAX);
}

void counting_allocator_fail_after(struct counting_allocator *allocator, size_t count)
{
    atomic_store(&allocator->fail_from, atomic_load(&allocator->requests) + count);
}

void counting_allocator_recover(struct counting_allocator *allocator)
{
    atomic_store(&allocator->fail_from, SIZE_MAX);
}
