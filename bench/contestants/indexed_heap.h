// A sequential 4-ary min-heap with values and calls by id.
//
// Ids live in a linear-probing table, at most half full. A heap node and its table slot point at
// each other, so a sift looks nothing up. A node leaves its id in the table, which makes four
// siblings exactly one cache line; only a tie of priorities reads the ids.
#ifndef BENCH_INDEXED_HEAP_H
#define BENCH_INDEXED_HEAP_H

#include "huge_array.h"

#include <optional>

namespace bench
{

class IndexedHeap
{
public:
    // It doubles when it outgrows `capacity`, which must not be 0.
    explicit IndexedHeap(size_t capacity)
        : slot_count(capacity * slots_per_item), nodes(root + capacity), slots(slot_count)
    {
    }

    size_t size() const { return end - root; }

    void prefetch(uint64_t id) const { __builtin_prefetch(&slots[home(id)]); }

    Status insert(Item item)
    {
        if (size() * slots_per_item == slot_count) {
            grow();
        }
        const size_t slot = probe(item.id);
        if (slots[slot].position != vacant) {
            return LOGFUNNEL_EXISTS;
        }
        slots[slot].id = item.id;
        slots[slot].value = value_of(item.id);
        sift_up(end++, {item.priority, slot});
        return LOGFUNNEL_OK;
    }

    Status update(Item item)
    {
        const size_t slot = probe(item.id);
        if (slots[slot].position == vacant) {
            return LOGFUNNEL_NOT_FOUND;
        }
        replace(slots[slot].position, {item.priority, slot});
        return LOGFUNNEL_OK;
    }

    Status remove(uint64_t id)
    {
        const size_t slot = probe(id);
        if (slots[slot].position == vacant) {
            return LOGFUNNEL_NOT_FOUND;
        }
        erase_node(slots[slot].position);
        erase_slot(slot);
        return LOGFUNNEL_OK;
    }

    Status pop(Item &item)
    {
        if (size() == 0) {
            return LOGFUNNEL_EMPTY;
        }
        const Node best = nodes[root];
        __builtin_prefetch(&slots[best.slot]); // it arrives during the sift
        erase_node(root);
        item = {slots[best.slot].id, best.priority};
        const bool is_sound = slots[best.slot].value == value_of(item.id);
        erase_slot(best.slot);
        return is_sound ? LOGFUNNEL_OK : LOGFUNNEL_INVALID;
    }

    std::optional<uint64_t> get(uint64_t id) const
    {
        const size_t position = slots[probe(id)].position;
        return position == vacant ? std::nullopt : std::optional(nodes[position].priority);
    }

    bool valid() const
    {
        for (size_t position = root; position < end; position++) {
            if (slots[nodes[position].slot].position != position ||
                (position != root && better(nodes[position], nodes[parent(position)]))) {
                return false;
            }
        }
        return true;
    }

private:
    struct Node {
        uint64_t priority;
        size_t slot;
    };

    struct Slot {
        uint64_t id;
        uint64_t value;
        size_t position;
    };

    static constexpr size_t arity = 4;
    static constexpr size_t root = arity - 1; // so that siblings start at a multiple of the arity
    static constexpr size_t vacant = 0;       // no node has this position
    static constexpr size_t slots_per_item = 2;
    static constexpr uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    static_assert(arity * sizeof(Node) == cache_line);

    static size_t parent(size_t position) { return position / arity + root - 1; }
    static size_t first_child(size_t position) { return (position - root + 1) * arity; }

    // ---- The table ----

    size_t home(uint64_t id) const
    {
        const uint64_t hash = id * golden_ratio;
        return static_cast<size_t>((__uint128_t{hash} * slot_count) >> 64);
    }

    size_t next(size_t slot) const { return slot + 1 == slot_count ? 0 : slot + 1; }

    size_t distance(size_t from, size_t to) const
    {
        return to >= from ? to - from : to + slot_count - from;
    }

    // The slot that holds `id`, or else the vacant one where it belongs.
    size_t probe(uint64_t id) const
    {
        size_t slot = home(id);
        while (slots[slot].position != vacant && slots[slot].id != id) {
            slot = next(slot);
        }
        return slot;
    }

    // Shifts the rest of the run back, so that no tombstone is left.
    void erase_slot(size_t hole)
    {
        for (size_t slot = next(hole); slots[slot].position != vacant; slot = next(slot)) {
            if (distance(home(slots[slot].id), slot) >= distance(hole, slot)) {
                slots[hole] = slots[slot];
                nodes[slots[hole].position].slot = hole;
                hole = slot;
            }
        }
        slots[hole].position = vacant;
    }

    void grow()
    {
        IndexedHeap larger(2 * size());
        for (size_t position = root; position < end; position++) {
            larger.insert({slots[nodes[position].slot].id, nodes[position].priority});
        }
        *this = std::move(larger);
    }

    // ---- The heap ----

    bool better(const Node &a, const Node &b) const
    {
        if (__builtin_expect(a.priority == b.priority, 0)) {
            return slots[a.slot].id < slots[b.slot].id;
        }
        return a.priority < b.priority;
    }

    // By arithmetic, because a branch here would be mispredicted half the time.
    size_t better_of(size_t a, size_t b) const
    {
        return a + (b - a) * static_cast<size_t>(better(nodes[b], nodes[a]));
    }

    size_t best_sibling(size_t first) const
    {
        if (first + arity <= end) {
            return better_of(better_of(first, first + 1), better_of(first + 2, first + 3));
        }
        size_t best = first;
        for (size_t position = first + 1; position < end; position++) {
            best = better_of(best, position);
        }
        return best;
    }

    void prefetch_children_of_siblings(size_t first) const
    {
        if (first_child(first + arity - 1) < end) {
            for (size_t i = 0; i < arity; i++) {
                __builtin_prefetch(&nodes[first_child(first + i)]);
            }
        }
    }

    void place(size_t position, Node node)
    {
        nodes[position] = node;
        slots[node.slot].position = position;
    }

    void sift_up(size_t hole, Node node)
    {
        while (hole != root && better(node, nodes[parent(hole)])) {
            place(hole, nodes[parent(hole)]);
            hole = parent(hole);
        }
        place(hole, node);
    }

    void sift_down(size_t hole, Node node)
    {
        for (size_t first = first_child(hole); first < end; first = first_child(hole)) {
            prefetch_children_of_siblings(first);
            const size_t child = best_sibling(first);
            if (!better(nodes[child], node)) {
                break;
            }
            place(hole, nodes[child]);
            hole = child;
        }
        place(hole, node);
    }

    // Asking the parent, not the old node, spares a load from the largest level.
    void replace(size_t position, Node node)
    {
        if (position != root && better(node, nodes[parent(position)])) {
            sift_up(position, node);
        } else {
            sift_down(position, node);
        }
    }

    void erase_node(size_t position)
    {
        end--;
        if (position != end) {
            replace(position, nodes[end]);
        }
    }

    size_t end = root; // one past the last node
    size_t slot_count;
    HugeArray<Node> nodes;
    HugeArray<Slot> slots;
};

} // namespace bench

#endif
