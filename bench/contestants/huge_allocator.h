// Puts a peer's large vectors on huge pages. Asking that of malloc would help logfunnel too, which
// must run as its users run it.
#ifndef BENCH_HUGE_ALLOCATOR_H
#define BENCH_HUGE_ALLOCATOR_H

#include "setup.h"

#include <sys/mman.h>

#include <cstdlib>

namespace bench
{

template <class Element>
struct HugeAllocator {
    using value_type = Element;

    HugeAllocator() = default;

    template <class Other>
    explicit HugeAllocator(const HugeAllocator<Other> & /*other*/)
    {
    }

    Element *allocate(size_t count)
    {
        const size_t unit = count * sizeof(Element) >= huge_page / 2 ? huge_page : cache_line;
        const size_t bytes = (count * sizeof(Element) + unit - 1) / unit * unit;
        void *block = std::aligned_alloc(unit, bytes);
        require(block != nullptr, "out of memory");
        if (unit == huge_page) {
            madvise(block, bytes, MADV_HUGEPAGE);
        }
        return static_cast<Element *>(block);
    }

    void deallocate(Element *block, size_t /*count*/) { std::free(block); }

    bool operator==(const HugeAllocator & /*other*/) const { return true; }
    bool operator!=(const HugeAllocator & /*other*/) const { return false; }
};

} // namespace bench

#endif
