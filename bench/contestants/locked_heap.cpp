// The usual answer to the same need: a good sequential indexed heap behind one mutex.
#include "indexed_heap.h"
#include "locked.h"

namespace bench
{
namespace
{

class LockedHeap final : public Locked<IndexedHeap>
{
public:
    using Locked::Locked;

    void load(const Item *items, size_t count) override
    {
        for (size_t i = 0; i < count; i++) {
            sequential().prefetch(items[i].id);
        }
        Locked::load(items, count);
    }
};

} // namespace

std::unique_ptr<Queue> locked_heap_make(const Setup &setup)
{
    return std::make_unique<LockedHeap>(setup.hinted ? setup.size : 1);
}

} // namespace bench
