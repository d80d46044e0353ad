// The limit for update on a large queue: a loop that only locks and writes a random cache line.
#ifndef BENCH_LIMIT_H
#define BENCH_LIMIT_H

#include "contestants/huge_array.h"

#include <atomic>

namespace bench
{

class Limit
{
public:
    Limit();

    // Takes one turn, and gives million writes a second.
    double play(unsigned threads, double seconds);

private:
    struct alignas(cache_line) Line {
        std::atomic<bool> locked;
        uint64_t writes;
    };

    static constexpr size_t line_count = (size_t{256} << 20) / cache_line;
    HugeArray<Line> lines{line_count};
};

} // namespace bench

#endif
