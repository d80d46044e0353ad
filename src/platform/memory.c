#include "platform/memory.h"

#include "platform/sanitizer.h"
#include "platform/system.h"
#include "platform/thread.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#include <unistd.h>

static size_t page_bytes(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

/*
 * Maps too much and keeps the highest aligned part. Mappings grow downward, so the block adjoins
 * the previous one and the kernel counts them as one against its limit.
 */
static void *map_huge(size_t size)
{
    size = lf_round_up(size, page_bytes());
    char *start =
        mmap(NULL, size + LF_HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) {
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

/* Only huge blocks get a mapping, of which the kernel allows a process some 65,000. */
static void *system_allocate(void *context, size_t size, size_t alignment)
{
    (void)context;
    return size < LF_HUGE_PAGE ? aligned_alloc(alignment, size) : map_huge(size);
}

/* Gives back the whole pages inside a block, which malloc would keep. */
static void discard_pages(char *block, size_t size)
{
    size_t page = page_bytes();
    size_t head = (0 - (uintptr_t)block) % page;
    if (size >= head + 2 * page) {
        madvise(block + head, (size - head) / page * page, MADV_DONTNEED);
    }
}

static void system_release(void *context, void *block, size_t size)
{
    (void)context;
    if (size < LF_HUGE_PAGE) {
        discard_pages(block, size);
        free(block);
    } else if (munmap(block, size) != 0) {
        /* At the limit on mappings, one cannot be cut in two. */
        discard_pages(block, size);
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
    lf_shield shield = lf_thread_shield();
    void *block = memory->allocator.allocate(memory->allocator.context, size, LF_CACHE_LINE);
    lf_thread_unshield(shield);
    if (block != NULL) {
        lf_note_ours(block, size);
        atomic_fetch_add_explicit(&memory->bytes, size, memory_order_relaxed);
    }
    return block;
}

void lf_memory_release(lf_memory *memory, void *block, size_t size)
{
    if (block != NULL) {
        size = lf_round_up(size, LF_CACHE_LINE);
        atomic_fetch_sub_explicit(&memory->bytes, size, memory_order_relaxed);
        lf_note_given_back(block, size);
        lf_shield shield = lf_thread_shield();
        memory->allocator.release(memory->allocator.context, block, size);
        lf_thread_unshield(shield);
    }
}

void *lf_memory_resize(lf_memory *memory, void *block, size_t size, size_t new_size)
{
    void *moved = lf_memory_allocate(memory, new_size);
    if (moved != NULL && block != NULL) {
        memcpy(moved, block, lf_min(size, new_size));
        lf_memory_release(memory, block, size);
    }
    return moved;
}

bool lf_memory_could_hold(size_t count, size_t size)
{
    /* Where the call is refused, the limit is the 47 bits of an address. */
    struct sysinfo machine = {.totalram = (size_t)1 << 47, .mem_unit = 1};
    lf_system_call(SYS_sysinfo, (long)&machine, 0, 0, 0, 0, 0);
    return count <= (machine.totalram + machine.totalswap) * machine.mem_unit / size;
}
