// A zeroed, page-aligned array, on huge pages if it is large enough. Like every contestant, it
// pays for a page when it first touches it.
#ifndef BENCH_HUGE_ARRAY_H
#define BENCH_HUGE_ARRAY_H

#include "setup.h"

#include <sys/mman.h>

#include <memory>

namespace bench
{

template <class Element>
class HugeArray
{
public:
    explicit HugeArray(size_t count)
    {
        size_t bytes = count * sizeof(Element);
        if (bytes >= huge_page / 2) {
            bytes = (bytes + huge_page - 1) / huge_page * huge_page;
        }
        size_t room = bytes + huge_page;
        void *start =
            mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        require(start != MAP_FAILED, "out of memory");
        mapping = Mapping(start, Unmap{room});

        std::align(huge_page, bytes, start, room);
        // Only advice: a system without huge pages denies them to every contestant alike.
        madvise(start, bytes, MADV_HUGEPAGE);
        elements = static_cast<Element *>(start);
    }

    Element &operator[](size_t index) { return elements[index]; }
    const Element &operator[](size_t index) const { return elements[index]; }

private:
    struct Unmap {
        size_t bytes;
        void operator()(void *start) const { munmap(start, bytes); }
    };
    using Mapping = std::unique_ptr<void, Unmap>;

    Element *elements = nullptr;
    Mapping mapping{nullptr, Unmap{0}};
};

} // namespace bench

#endif
