#include "trap.h"

#include <stdatomic.h>
#include <sys/mman.h>

#include "runner.h"

static atomic_size_t blocks_out;

static void *allocate(void *context, size_t size, size_t alignment)
{
    (void)context;
    void *block = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    cr_assert(block != MAP_FAILED && (uintptr_t)block % alignment == 0);
    atomic_fetch_add_explicit(&blocks_out, 1, memory_order_relaxed);
    return block;
}

/* The address stays taken, so that no later block can make it readable again. */
static void release(void *context, void *block, size_t size)
{
    (void)context;
    cr_assert_eq(madvise(block, size, MADV_DONTNEED), 0);
    cr_assert_eq(mprotect(block, size, PROT_NONE), 0);
    atomic_fetch_sub_explicit(&blocks_out, 1, memory_order_relaxed);
}

const logfunnel_allocator TRAP_ALLOCATOR = {allocate, release, NULL};

size_t trap_blocks_out(void)
{
    return atomic_load_explicit(&blocks_out, memory_order_relaxed);
}
