#include "arena.h"

#include <malloc.h>

#include <algorithm>
#include <array>

namespace bench
{
namespace
{

constexpr size_t load_batch = 256;

// A queue of up to this many items is checked item by item. A larger one has this many popped and
// a sample looked up, since a full check would take far longer than the run.
constexpr uint64_t verify_pop_limit = 4096;

// An audit pops this many. It sums the rest only if the queue can show them.
constexpr uint64_t audit_pop_limit = 100'000;

// A prime, so that the sample meets every thread's share.
constexpr uint64_t verify_stride = 101;

std::vector<Item> verify_pops(Queue &queue, uint64_t count)
{
    std::vector<Item> popped(count);
    for (uint64_t i = 0; i < count; i++) {
        require(queue.pop(popped[i]) == LOGFUNNEL_OK, "a pop failed");
        require(i == 0 || item_better(popped[i - 1], popped[i]), "pops are out of order");
    }
    return popped;
}

// Items that are known to be in the queue, with their present priorities.
std::vector<Item> verify_sample(Arena &arena, bool exact, const ItemAt &item)
{
    std::vector<Item> sample;
    const uint64_t stride = arena.setup.size <= verify_pop_limit ? 1 : verify_stride;
    for (uint64_t index = 0; index < arena.setup.size; index += stride) {
        const Item expected = item(index);
        if (arena.contestant->by_id()) {
            const std::optional<uint64_t> priority = arena.queue->get(expected.id);
            require(priority.has_value(), "an id is missing");
            require(!exact || priority == expected.priority, "a priority is wrong");
            sample.push_back({expected.id, priority.value_or(0)});
        } else if (exact) {
            sample.push_back(expected);
        }
    }
    return sample;
}

Item deadline_item(const Arena &arena, uint64_t index)
{
    const uint64_t deadline = arena.postponed + index;
    return {deadline % arena.setup.size, deadline};
}

void arena_free(Arena &arena)
{
    arena.queue.reset();
    // Or the next queue would pay for tidying this one's blocks, or get its pages for nothing.
    malloc_trim(0);
}

void load_events(Arena &arena)
{
    const ItemAt event = [&](uint64_t index) {
        return Item{arena.ids == Ids::random ? scramble(index) : index, event_at(index).priority};
    };
    arena_expect(arena, event);
    if (arena.ids != Ids::pushed) {
        arena_add(arena, arena.setup.size, event);
        return;
    }
    for (uint64_t index = 0; index < arena.setup.size; index++) {
        require(arena.queue->push(event(index)) == LOGFUNNEL_OK, "a push failed");
    }
}

} // namespace

void arena_expect(Arena &arena, const ItemAt &item)
{
    arena.checksum = 0;
    for (uint64_t index = 0; index < arena.setup.size; index++) {
        arena.checksum += item_checksum(item(index), arena.ids);
    }
}

void arena_add(Arena &arena, uint64_t count, const ItemAt &item)
{
    std::array<Item, load_batch> batch{};
    for (uint64_t first = 0; first < count; first += batch.size()) {
        const size_t length = std::min<uint64_t>(batch.size(), count - first);
        for (size_t i = 0; i < length; i++) {
            batch[i] = item(first + i);
        }
        arena.queue->load(batch.data(), length);
    }
    require(arena.queue->size() == arena.setup.size, "loading lost items");
}

void arena_load(Arena &arena, Start start)
{
    arena.queue = arena.contestant->make(arena.setup);
    if (start == Start::uniform) {
        arena_add(arena, arena.setup.size, item_at);
    } else if (start == Start::events) {
        load_events(arena);
    } else if (start == Start::deadlines) {
        arena_add(arena, arena.setup.size, [&](uint64_t i) { return deadline_item(arena, i); });
    }
}

void arena_finish(Arena &arena, bool exact, const ItemAt &item)
{
    const uint64_t size = arena.setup.size;
    require(arena.queue->size() == size, "the size is wrong");
    arena.queue->validate();
    const std::vector<Item> sample = verify_sample(arena, exact, item);
    const std::vector<Item> popped = verify_pops(*arena.queue, std::min(size, verify_pop_limit));
    for (const Item &known : sample) {
        const bool still_to_come = popped.size() < size && item_better(popped.back(), known);
        require(still_to_come ||
                    std::binary_search(popped.begin(), popped.end(), known, item_better),
                "pops passed over an item");
    }
    arena_free(arena);
}

void arena_audit(Arena &arena)
{
    const uint64_t size = arena.setup.size;
    require(arena.queue->size() == size, "the size is wrong");
    arena.queue->validate();
    uint64_t checksum = 0;
    uint64_t latest = 0;
    bool ordered = true;
    const auto count = [&](Item item) {
        checksum += item_checksum(item, arena.ids);
        ordered = ordered && item.priority >= latest;
    };
    for (uint64_t i = 0; i < std::min(size, audit_pop_limit); i++) {
        Item item = {0, 0};
        require(arena.queue->pop(item) == LOGFUNNEL_OK, "a pop failed");
        count(item);
        latest = item.priority;
    }
    const bool counted_all = size <= audit_pop_limit || arena.queue->visit(count);
    require(ordered, "pops are out of order");
    require(!counted_all || checksum == arena.checksum, "an item is lost or changed");
    arena_free(arena);
}

void arena_finish(Arena &arena, Start start)
{
    if (start == Start::events) {
        arena_audit(arena);
    } else if (start == Start::deadlines) {
        arena_finish(arena, true, [&](uint64_t i) { return deadline_item(arena, i); });
    } else {
        arena_finish(arena, false, [&](uint64_t i) { return item_at(arena.first + i); });
    }
}

} // namespace bench
