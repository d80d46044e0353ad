// A MultiQueue, written here to the design of Williams, Sanders and Dementiev. A thread keeps two
// random heaps for some calls, adds to either and pops from the better. It never waits for a lock,
// but picks again. Nothing bounds how far from the best a pop is.
#include "buffered_heap.h"
#include "contestant.h"
#include "inputs.h"

#include <array>
#include <atomic>
#include <mutex>

namespace bench
{
namespace
{

constexpr size_t heaps_per_thread = 2;
constexpr unsigned stickiness = 16;
constexpr uint64_t no_top = UINT64_MAX;

struct alignas(cache_line) Shard {
    std::atomic<bool> locked{false};
    std::atomic<uint64_t> top{no_top}; // the best priority, to be read without the lock
    BufferedHeap heap;

    bool try_lock()
    {
        return !locked.load(std::memory_order_relaxed) &&
               !locked.exchange(true, std::memory_order_acquire);
    }

    void lock()
    {
        while (!try_lock()) {
        }
    }

    void unlock()
    {
        top.store(heap.empty() ? no_top : heap.top().priority, std::memory_order_relaxed);
        locked.store(false, std::memory_order_release);
    }
};

// One thread's pair of heaps.
struct Choice {
    size_t among = 0;
    unsigned calls_left = 0;
    std::array<size_t, 2> pair = {};
    uint64_t stream = 0; // 0 until the thread's first call
    Random random{0};

    void pick(size_t count)
    {
        static std::atomic<uint64_t> streams{0};
        if (stream == 0) {
            stream = ++streams;
            random = Random(~stream);
        }
        among = count;
        calls_left = stickiness;
        pair[0] = random.below(count);
        pair[1] = (pair[0] + 1 + random.below(count - 1)) % count;
    }
};

thread_local Choice choice;

class MultiQueue final : public Queue
{
public:
    explicit MultiQueue(const Setup &setup) : shards(heaps_per_thread * setup.threads)
    {
        for (Shard &shard : shards) {
            shard.heap.reserve(2 * setup.size / shards.size()); // their shares vary
        }
    }

    Status insert(Item item) override
    {
        Shard &shard = lock_one([] { return choice.random.below(2); });
        const std::lock_guard<Shard> guard(shard, std::adopt_lock);
        shard.heap.push(item);
        return LOGFUNNEL_OK;
    }

    Status push(Item item) override { return insert(item); }

    Status pop_relaxed(uint64_t /*slack*/, Item &item) override
    {
        Shard &shard = lock_one([&] { return chosen(1).top < chosen(0).top; });
        const bool taken = shard.heap.take(item);
        shard.unlock();
        return taken ? LOGFUNNEL_OK : pop(item);
    }

    // For the checks, and for when a pair of heaps is empty.
    Status pop(Item &item) override
    {
        const std::vector<std::unique_lock<Shard>> locks(shards.begin(), shards.end());
        BufferedHeap *best = &shards.front().heap;
        for (Shard &shard : shards) {
            if (best->empty() ||
                (!shard.heap.empty() && shard.heap.top().priority < best->top().priority)) {
                best = &shard.heap;
            }
        }
        return best->take(item) ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY;
    }

    size_t size() override
    {
        size_t sum = 0;
        for (const Shard &shard : shards) {
            sum += shard.heap.size();
        }
        return sum;
    }

private:
    Shard &chosen(size_t which) { return shards[choice.pair[which]]; }

    // `prefer` gives 0 or 1.
    template <class Prefer>
    Shard &lock_one(Prefer prefer)
    {
        if (choice.calls_left == 0 || choice.among != shards.size()) {
            choice.pick(shards.size());
        }
        for (;; choice.pick(shards.size())) {
            Shard &shard = chosen(prefer());
            if (shard.try_lock()) {
                choice.calls_left--;
                return shard;
            }
        }
    }

    std::vector<Shard> shards;
};

} // namespace

std::unique_ptr<Queue> multiqueue_make(const Setup &setup)
{
    return std::make_unique<MultiQueue>(setup);
}

} // namespace bench
