#include "common/memory.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/cgroup.h"
#include "common/error.h"

#define OUT_OF_MEMORY "out of memory for %zu elements of %zu bytes"

enum { HUGE_PAGE_BYTES = 2 << 20 };

/* Scattered reads of a large array miss the TLB less on huge pages. A refusal costs only speed. */
static void memory_advise_huge_pages(char *block, size_t bytes)
{
    size_t lead = -(uintptr_t)block % HUGE_PAGE_BYTES;
    if (bytes >= lead + HUGE_PAGE_BYTES) {
        madvise(block + lead, (bytes - lead) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
    }
}

void *memory_array(size_t count, size_t element_size)
{
    void *block = calloc(count > 0 ? count : 1, element_size);
    if (block == NULL) {
        error_report(OUT_OF_MEMORY, count, element_size);
        return NULL;
    }
    memory_advise_huge_pages(block, count * element_size);
    return block;
}

void *memory_extend(void *array, size_t count, size_t element_size)
{
    if ((count & (count - 1)) != 0) {
        return array;
    }
    size_t room = count > 0 ? 2 * count : 1;
    void *larger = reallocarray(array, room, element_size);
    if (larger == NULL) {
        error_report(OUT_OF_MEMORY, room, element_size);
    }
    return larger;
}

uint64_t memory_total(void)
{
    uint64_t physical = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    uint64_t limit = cgroup_memory_limit("/proc/self/cgroup", "/sys/fs/cgroup");
    return limit < physical ? limit : physical;
}
