// The sequential queue inside a MultiQueue: an 8-ary min-heap behind two small buffers, so that
// most calls touch a few lines, and the heap is visited in bursts. It compares priorities only.
#ifndef BENCH_BUFFERED_HEAP_H
#define BENCH_BUFFERED_HEAP_H

#include "huge_allocator.h"

#include <array>
#include <vector>

namespace bench
{

class WideHeap
{
public:
    void reserve(size_t capacity) { nodes.reserve(root + capacity + arity); }
    size_t size() const { return end - root; }

    void push(Item item)
    {
        if (end == nodes.size()) {
            nodes.resize(end + arity, padding);
        }
        sift_up(end++, item);
    }

    // The hole sinks to a leaf, where the last item most likely belongs.
    Item pop()
    {
        const Item best = nodes[root];
        const Item last = nodes[--end];
        nodes[end] = padding;
        size_t hole = root;
        for (size_t first = first_child(hole); first < end; first = first_child(hole)) {
            prefetch_children_of_siblings(first);
            const size_t child = best_of<arity>(first).position;
            nodes[hole] = nodes[child];
            hole = child;
        }
        if (end != root) {
            sift_up(hole, last);
        }
        return best;
    }

private:
    struct Rival {
        uint64_t priority;
        size_t position;
    };

    static constexpr size_t arity = 8;
    static constexpr size_t root = arity - 1; // so that siblings start at a multiple of the arity
    static constexpr size_t cached_nodes = 4096;     // the children of later ones miss the cache
    static constexpr Item padding = {0, UINT64_MAX}; // fills up the last siblings

    static size_t parent(size_t position) { return position / arity + root - 1; }
    static size_t first_child(size_t position) { return (position - root + 1) * arity; }

    // With no branch to speculate on, the misses of the levels would come one after another.
    void prefetch_children_of_siblings(size_t first) const
    {
        if (first >= cached_nodes && first_child(first + arity - 1) < end) {
            for (size_t i = 0; i < arity * arity; i += cache_line / sizeof(Item)) {
                __builtin_prefetch(&nodes[first_child(first) + i]);
            }
        }
    }

    // By arithmetic, because a branch here would be mispredicted half the time.
    template <size_t count>
    Rival best_of(size_t first) const
    {
        if constexpr (count == 1) {
            return {nodes[first].priority, first};
        } else {
            const Rival a = best_of<count / 2>(first);
            const Rival b = best_of<count / 2>(first + count / 2);
            const size_t b_wins = -static_cast<size_t>(b.priority < a.priority);
            return {std::min(a.priority, b.priority),
                    a.position + ((b.position - a.position) & b_wins)};
        }
    }

    void sift_up(size_t hole, Item item)
    {
        while (hole != root && item.priority < nodes[parent(hole)].priority) {
            nodes[hole] = nodes[parent(hole)];
            hole = parent(hole);
        }
        nodes[hole] = item;
    }

    std::vector<Item, HugeAllocator<Item>> nodes = {arity, padding, HugeAllocator<Item>()};
    size_t end = root; // one past the last node
};

class BufferedHeap
{
public:
    void reserve(size_t capacity) { heap.reserve(capacity); }
    size_t size() const { return best_count + added_count + heap.size(); }
    bool empty() const { return best_count == 0; }
    const Item &top() const { return best[best_count - 1]; }

    void push(Item item)
    {
        if (empty()) {
            best[best_count++] = item;
        } else if (item.priority < best[0].priority) {
            push_among_best(item);
        } else {
            push_behind(item);
        }
    }

    // Returns false if it is empty.
    bool take(Item &item)
    {
        if (empty()) {
            return false;
        }
        item = best[--best_count];
        if (empty()) {
            refill();
        }
        return true;
    }

private:
    static constexpr size_t buffer_size = 16;

    void push_among_best(Item item)
    {
        if (best_count == buffer_size) {
            push_behind(best[0]);
            std::copy(best.begin() + 1, best.end(), best.begin());
            best_count--;
        }
        size_t hole = best_count++;
        for (; hole > 0 && best[hole - 1].priority < item.priority; hole--) {
            best[hole] = best[hole - 1];
        }
        best[hole] = item;
    }

    void push_behind(Item item)
    {
        if (added_count == buffer_size) {
            flush();
        }
        added[added_count++] = item;
    }

    void flush()
    {
        while (added_count > 0) {
            heap.push(added[--added_count]);
        }
    }

    void refill()
    {
        flush();
        best_count = std::min(buffer_size, heap.size());
        for (size_t i = best_count; i > 0; i--) {
            best[i - 1] = heap.pop();
        }
    }

    size_t best_count = 0;
    size_t added_count = 0;
    WideHeap heap;
    std::array<Item, buffer_size> best = {};  // the best of all, sorted with the very best last
    std::array<Item, buffer_size> added = {}; // on their way to the heap
};

} // namespace bench

#endif
