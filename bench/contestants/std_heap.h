// std::priority_queue, with a way to presize it.
#ifndef BENCH_STD_HEAP_H
#define BENCH_STD_HEAP_H

#include "huge_allocator.h"

#include <queue>

namespace bench
{

template <class Element = Item, class Worse = ItemWorse>
struct StdHeap : std::priority_queue<Element, std::vector<Element, HugeAllocator<Element>>, Worse> {
    void reserve(size_t capacity) { this->c.reserve(capacity); }

    // Returns false if it is empty.
    bool take(Element &best)
    {
        if (this->empty()) {
            return false;
        }
        best = std::move(this->c.front()); // pop does not compare it
        this->pop();
        return true;
    }
};

} // namespace bench

#endif
