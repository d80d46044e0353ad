// Checks of a queue after a run. Each throws on a wrong result.
#ifndef BENCH_VERIFY_H
#define BENCH_VERIFY_H

#include "team.h"

#include <algorithm>

namespace bench
{

// A queue of up to this many items is checked item by item. A larger one has this many popped and
// a sample looked up, since a full check would take far longer than the run.
constexpr uint64_t verify_drain_limit = 4096;

// A prime, so that the sample meets every thread's share.
constexpr uint64_t verify_sample_stride = 31;

template <class Queue>
void verify_structure(Queue &queue, uint64_t size)
{
    require(queue.size() == size, "the size is wrong");
    require(queue.valid(), "an invariant of the queue is broken");
}

// One thread's last write came after all the others, so it must still stand.
template <class Queue>
void verify_last_write(Queue &queue, const Outcome &outcome)
{
    const auto stands = [&](const Tally &tally) {
        return queue.get(tally.last.id) == tally.last.priority;
    };
    require(std::any_of(outcome.tallies.begin(), outcome.tallies.end(), stands),
            "the last write is lost");
}

template <class Queue>
std::vector<Item> verify_pops(Queue &queue, uint64_t count)
{
    std::vector<Item> popped(count);
    for (uint64_t i = 0; i < count; i++) {
        require(queue.pop(popped[i]) == LOGFUNNEL_OK, "a pop failed");
        require(i == 0 || item_better(popped[i - 1], popped[i]), "pops are out of order");
    }
    return popped;
}

// An item that must be in the queue. A race between threads may leave its priority open.
struct Expected {
    uint64_t id;
    std::optional<uint64_t> priority;

    static Expected exactly(Item item) { return {item.id, item.priority}; }
};

// The queue must hold `expected_at(i)` for each i below `size`, and nothing else. Pops some items.
template <class Queue, class ExpectedAt>
void verify_contents(Queue &queue, uint64_t size, ExpectedAt expected_at)
{
    verify_structure(queue, size);

    std::vector<Item> sample;
    const uint64_t stride = size <= verify_drain_limit ? 1 : verify_sample_stride;
    for (uint64_t i = 0; i < size; i += stride) {
        const Expected expected = expected_at(i);
        const std::optional<uint64_t> priority = queue.get(expected.id);
        require(priority.has_value(), "an id is missing");
        require(!expected.priority || expected.priority == priority, "a priority is wrong");
        sample.push_back({expected.id, *priority});
    }

    const std::vector<Item> popped = verify_pops(queue, std::min(size, verify_drain_limit));
    for (const Item &item : sample) {
        const bool still_to_come = popped.size() < size && item_better(popped.back(), item);
        require(still_to_come ||
                    std::binary_search(popped.begin(), popped.end(), item, item_better),
                "pops passed over an item");
    }
}

} // namespace bench

#endif
