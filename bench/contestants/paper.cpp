// The Logarithmic Funnel as its paper describes it, but min-first. A heap for n items is a binary
// metaheap of pointers to n / log n heaps for log n items, down to tiny binary base heaps. An
// insert picks its path at random, and a table keeps each id's path.
#include "inputs.h"
#include "locked.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

namespace bench
{
namespace
{

constexpr Item no_item = {UINT64_MAX, UINT64_MAX};

struct Heap;
using Child = std::unique_ptr<Heap>;

struct Heap {
    Item best = no_item;
    Child *back = nullptr;       // its place in the parent's metaheap
    std::vector<Child> metaheap; // empty in a base heap
    std::vector<Item> items;     // empty in any other
};

const Item &key(const Item &item)
{
    return item;
}
const Item &key(const Child &child)
{
    return child->best;
}

void exchange(Item &a, Item &b)
{
    std::swap(a, b);
}

void exchange(Child &a, Child &b)
{
    a.swap(b);
    a->back = &a;
    b->back = &b;
}

// Restores the order of a binary heap in which only the element at `at` may be out of place.
template <class Element>
void restore(std::vector<Element> &heap, size_t at)
{
    const auto better = [&](size_t a, size_t b) { return item_better(key(heap[a]), key(heap[b])); };
    for (; at > 0 && better(at, (at - 1) / 2); at = (at - 1) / 2) {
        exchange(heap[at], heap[(at - 1) / 2]);
    }
    for (size_t child = 2 * at + 1; child < heap.size(); child = 2 * at + 1) {
        child += child + 1 < heap.size() && better(child + 1, child) ? 1U : 0U;
        if (!better(child, at)) {
            break;
        }
        exchange(heap[at], heap[child]);
        at = child;
    }
}

template <class Element>
bool ordered(const std::vector<Element> &heap, Item best)
{
    const auto worse = [](const Element &a, const Element &b) {
        return item_better(key(b), key(a));
    };
    const Item first = heap.empty() ? no_item : key(heap.front());
    return first.id == best.id && first.priority == best.priority &&
           std::is_heap(heap.begin(), heap.end(), worse);
}

void heap_build(Heap &heap, unsigned level, double size)
{
    if (level == 0) {
        heap.items.reserve(static_cast<size_t>(size));
        return;
    }
    const double child_size = std::max(1.0, std::ceil(std::log2(size)));
    heap.metaheap.resize(static_cast<size_t>(std::ceil(size / child_size)));
    for (Child &child : heap.metaheap) {
        child = std::make_unique<Heap>();
        child->back = &child;
        heap_build(*child, level - 1, child_size);
    }
}

bool heap_valid(const Heap &heap)
{
    if (heap.metaheap.empty()) {
        return ordered(heap.items, heap.best);
    }
    const auto sound = [](const Child &child) {
        return child->back == &child && heap_valid(*child);
    };
    return ordered(heap.metaheap, heap.best) &&
           std::all_of(heap.metaheap.begin(), heap.metaheap.end(), sound);
}

size_t heap_find(const Heap &base, uint64_t id)
{
    size_t at = 0;
    while (base.items[at].id != id) {
        at++;
    }
    return at;
}

class PaperFunnel
{
public:
    PaperFunnel(size_t capacity, unsigned depth) : levels(depth)
    {
        paths.reserve(capacity);
        heap_build(root, levels, static_cast<double>(capacity));
    }

    Status insert(Item item)
    {
        const auto [entry, fresh] = paths.try_emplace(item.id);
        if (!fresh) {
            return LOGFUNNEL_EXISTS;
        }
        Heap *heap = &root;
        for (unsigned level = levels; level > 0; level--) {
            heap = heap->metaheap[random.below(heap->metaheap.size())].get();
            entry->second[level - 1] = heap;
        }
        heap->items.push_back(item);
        repair(entry->second, heap->items.size() - 1);
        return LOGFUNNEL_OK;
    }

    Status update(Item item)
    {
        const auto entry = paths.find(item.id);
        if (entry == paths.end()) {
            return LOGFUNNEL_NOT_FOUND;
        }
        Heap &base = *entry->second[0];
        const size_t at = heap_find(base, item.id);
        base.items[at] = item;
        repair(entry->second, at);
        return LOGFUNNEL_OK;
    }

    Status remove(uint64_t id)
    {
        const auto entry = paths.find(id);
        if (entry == paths.end()) {
            return LOGFUNNEL_NOT_FOUND;
        }
        Heap &base = *entry->second[0];
        const size_t at = heap_find(base, id);
        base.items[at] = base.items.back();
        base.items.pop_back();
        repair(entry->second, at);
        paths.erase(entry);
        return LOGFUNNEL_OK;
    }

    // The best item's path is the one through the first child of each metaheap.
    Status pop(Item &item)
    {
        item = root.best;
        return paths.empty() ? LOGFUNNEL_EMPTY : remove(item.id);
    }

    std::optional<uint64_t> get(uint64_t id) const
    {
        const auto entry = paths.find(id);
        if (entry == paths.end()) {
            return std::nullopt;
        }
        const Heap &base = *entry->second[0];
        return base.items[heap_find(base, id)].priority;
    }

    size_t size() const { return paths.size(); }
    bool valid() const { return heap_valid(root); }

private:
    using Path = std::array<Heap *, LOGFUNNEL_MAX_LEVELS>; // [0] is the base heap

    // After a change at `at` in the base heap: a metaheap is updated only if its child's best was.
    void repair(const Path &path, size_t at)
    {
        std::vector<Item> &items = path[0]->items;
        if (at < items.size()) {
            restore(items, at);
        }
        Item best = items.empty() ? no_item : items.front();
        for (unsigned level = 0; level < levels; level++) {
            Heap &child = *path[level];
            if (child.best.id == best.id && child.best.priority == best.priority) {
                return;
            }
            child.best = best;
            Heap &parent = level + 1 < levels ? *path[level + 1] : root;
            restore(parent.metaheap, static_cast<size_t>(child.back - parent.metaheap.data()));
            best = parent.metaheap.front()->best;
        }
        root.best = best;
    }

    unsigned levels;
    Random random{0};
    Heap root;
    std::unordered_map<uint64_t, Path> paths;
};

} // namespace

std::unique_ptr<Queue> paper_make(const Setup &setup)
{
    return std::make_unique<Locked<PaperFunnel>>(setup.size, setup.paper_levels);
}

} // namespace bench
