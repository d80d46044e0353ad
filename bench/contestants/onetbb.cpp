// oneTBB's concurrent_priority_queue, on the same allocator as the other peers.
#include "contestant.h"
#include "huge_allocator.h"

#include <oneapi/tbb/concurrent_priority_queue.h>

namespace bench
{
namespace
{

class OneTbb final : public Queue
{
public:
    explicit OneTbb(size_t capacity) : queue(capacity) {}

    Status insert(Item item) override
    {
        queue.push(item);
        return LOGFUNNEL_OK;
    }

    Status pop(Item &item) override { return queue.try_pop(item) ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY; }
    size_t size() override { return queue.size(); }

private:
    tbb::concurrent_priority_queue<Item, ItemWorse, HugeAllocator<Item>> queue;
};

} // namespace

std::unique_ptr<Queue> onetbb_make(const Setup &setup)
{
    return std::make_unique<OneTbb>(setup.hinted ? setup.size : 0);
}

} // namespace bench
