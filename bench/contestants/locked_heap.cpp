// The usual answer to the same need: a good sequential indexed heap behind one mutex.
#include "indexed_heap.h"
#include "measure.h"

#include <mutex>

namespace bench
{
namespace
{

// The mutex shares a cache line with the heap's size, so that one transfer brings both.
class alignas(cache_line) LockedHeap
{
public:
    explicit LockedHeap(const Setup &setup) : heap(setup.hinted ? setup.size : 1) {}

    Status insert(Item item)
    {
        return locked([&] { return heap.insert(item); });
    }
    Status update(Item item)
    {
        return locked([&] { return heap.update(item); });
    }
    Status remove(uint64_t id)
    {
        return locked([&] { return heap.remove(id); });
    }
    Status pop(Item &item)
    {
        return locked([&] { return heap.pop(item); });
    }

    // The rest run while no other thread does.
    std::optional<uint64_t> get(uint64_t id) const { return heap.get(id); }
    size_t size() const { return heap.size(); }
    bool valid() const { return heap.valid(); }

    void load(const Item *items, size_t count)
    {
        for (size_t i = 0; i < count; i++) {
            heap.prefetch(items[i].id);
        }
        for (size_t i = 0; i < count; i++) {
            require(heap.insert(items[i]) == LOGFUNNEL_OK, "an insert failed");
        }
    }

private:
    template <class Call>
    Status locked(Call call)
    {
        const std::lock_guard<std::mutex> guard(mutex);
        return call();
    }

    std::mutex mutex;
    IndexedHeap heap;
};

} // namespace

Contestant contestant_locked_heap()
{
    return {baseline_name, measure_all_workloads<LockedHeap>()};
}

} // namespace bench
