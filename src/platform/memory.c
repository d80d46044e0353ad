#include "platform/memory.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* From this size a block is mapped on its own, so that releasing it returns it to the system. */
enum { MAPPED_SIZE = 8 << 10 };

static char *map(size_t size)
{
    void *block = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return block == MAP_FAILED ? NULL : block;
}

/*
 * Maps too much and keeps the highest aligned part. Mappings grow downward, so the block adjoins
 * the previous one and the kernel counts them as one against its limit.
 */
static void *map_huge(size_t size)
{
    size = lf_round_up(size, (size_t)sysconf(_SC_PAGESIZE));
    char *start = map(size + LF_HUGE_PAGE);
    if (start == NULL) {
        return NULL;
    }
    size_t tail = (uintptr_t)start % LF_HUGE_PAGE;
    char *block = start + (LF_HUGE_PAGE - tail);
    munmap(start, LF_HUGE_PAGE - tail);
    if (tail != 0) {
        munmap(block + size, tail);
    }
    /* Advice only: small pages serve if the kernel has no huge ones. */
    madvise(block, size, MADV_HUGEPAGE);
    return block;
}

static void *system_allocate(void *context, size_t size, size_t alignment)
{
    (void)context;
    if (size < MAPPED_SIZE) {
        return aligned_alloc(alignment, size);
    }
    return size < LF_HUGE_PAGE ? map(size) : map_huge(size);
}

static void system_release(void *context, void *block, size_t size)
{
    (void)context;
    if (size < MAPPED_SIZE) {
        free(block);
    } else {
        munmap(block, size);
    }
}

void lf_memory_init(lf_memory *memory, const logfunnel_allocator *allocator)
{
    static const logfunnel_allocator system = {system_allocate, system_release, NULL};
    memory->allocator = allocator ? *allocator : system;
    atomic_init(&memory->bytes, 0);
}

void *lf_memory_allocate(lf_memory *memory, size_t size)
{
    size = lf_round_up(size, LF_CACHE_LINE);
    void *block = memory->allocator.allocate(memory->allocator.context, size, LF_CACHE_LINE);
    if (block != NULL) {
        atomic_fetch_add_explicit(&memory->bytes, size, memory_order_relaxed);
    }
    return block;
}

void lf_memory_release(lf_memory *memory, void *block, size_t size)
{
    if (block != NULL) {
        size = lf_round_up(size, LF_CACHE_LINE);
        atomic_fetch_sub_explicit(&memory->bytes, size, memory_order_relaxed);
        memory->allocator.release(memory->allocator.context, block, size);
    }
}

size_t lf_memory_bytes(const lf_memory *memory)
{
    return atomic_load_explicit(&memory->bytes, memory_order_relaxed);
}
