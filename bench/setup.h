// What workloads and contestants share: items, statuses and the settings of one queue.
#ifndef BENCH_SETUP_H
#define BENCH_SETUP_H

#include <logfunnel.h>

#include <cstdint>
#include <stdexcept>

namespace bench
{

using Item = logfunnel_item;
using Status = logfunnel_status;

constexpr size_t cache_line = 64;
constexpr size_t huge_page = size_t{2} << 20;
constexpr unsigned max_threads = 1024;

struct Setup {
    uint64_t size = 0; // at least `threads`, so that every thread has an item
    unsigned threads = 1;
    unsigned levels = 0;
    unsigned paper_levels = 0;
    bool hinted = true;          // whether a peer is told `size` beforehand
    unsigned funnel_threads = 0; // logfunnel's `threads`; 0: its default
};

// The value that goes with an id. A peer with no calls by id has no use for the id, so there it
// stands for the value.
inline uint64_t value_of(uint64_t id)
{
    return ~id;
}

// The order of every contestant: min-first, and the smaller id among equals.
inline bool item_better(const Item &a, const Item &b)
{
    return a.priority != b.priority ? a.priority < b.priority : a.id < b.id;
}

// The same order, for the standard containers and those modelled on them.
struct ItemBetter {
    bool operator()(const Item &a, const Item &b) const { return item_better(a, b); }
};

struct ItemWorse {
    bool operator()(const Item &a, const Item &b) const { return item_better(b, a); }
};

inline void require(bool holds, const char *complaint)
{
    if (!holds) {
        throw std::runtime_error(complaint);
    }
}

} // namespace bench

#endif
