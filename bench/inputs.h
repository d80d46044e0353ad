// Ids and priorities. They are computed, because an array of them would add cache misses.
#ifndef BENCH_INPUTS_H
#define BENCH_INPUTS_H

#include "setup.h"

#include <algorithm>

namespace bench
{

constexpr unsigned priority_bits = 40;
constexpr uint64_t priority_range = uint64_t{1} << priority_bits;
constexpr uint64_t job_priorities = 8;

// A bijection, as each of its steps is one. The multipliers are SplitMix64's.
inline uint64_t scramble(uint64_t value)
{
    value *= 0xbf58476d1ce4e5b9;
    value ^= value >> 32;
    value *= 0x94d049bb133111eb;
    return value ^ (value >> 29);
}

// Its id is its index, and its uniform priority follows from that, so a check can compute it again.
inline Item item_at(uint64_t index)
{
    return {index, scramble(~index) >> (64 - priority_bits)};
}

// The same for a pending event. Popping and adding at a uniform delay settles into times that are
// spread like the smaller of two uniform numbers, so a queue loaded with these needs no warming up.
inline Item event_at(uint64_t index)
{
    const Item item = item_at(index);
    return {item.id, std::min(item.priority, scramble(index) % priority_range)};
}

// A slack that holds about 256 events. The earliest lie twice as densely as the average.
inline uint64_t event_slack(uint64_t size)
{
    return priority_range / size * (256 / 2);
}

// A scrambled counter, in a range that no index or other stream reaches.
class Random
{
public:
    explicit constexpr Random(uint64_t stream) noexcept : counter((stream + 1) << stream_bits) {}

    uint64_t bits() { return scramble(counter++); }
    uint64_t priority() { return bits() >> (64 - priority_bits); }

    uint64_t below(uint64_t bound)
    {
        return static_cast<uint64_t>((__uint128_t{bits()} * bound) >> 64);
    }

private:
    static constexpr unsigned stream_bits = 40;
    uint64_t counter;
};

} // namespace bench

#endif
