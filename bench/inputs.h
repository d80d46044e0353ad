// Ids and priorities. They are computed, because an array of them would add cache misses.
#ifndef BENCH_INPUTS_H
#define BENCH_INPUTS_H

#include "setup.h"

namespace bench
{

constexpr unsigned priority_bits = 40;

// A bijection, as each of its steps is one. The multipliers are SplitMix64's.
inline uint64_t scramble(uint64_t value)
{
    value *= 0xbf58476d1ce4e5b9;
    value ^= value >> 32;
    value *= 0x94d049bb133111eb;
    return value ^ (value >> 29);
}

inline uint64_t id_at(uint64_t index)
{
    return scramble(index);
}

// An item whose uniform priority follows from its index, so that a check can compute it again.
inline Item item_at(uint64_t index)
{
    return {id_at(index), scramble(~index) >> (64 - priority_bits)};
}

// A scrambled counter, in a range that no index or other stream reaches.
class Random
{
public:
    explicit Random(uint64_t stream) : counter((stream + 1) << stream_bits) {}

    uint64_t priority() { return scramble(counter++) >> (64 - priority_bits); }

    uint64_t below(uint64_t bound)
    {
        return static_cast<uint64_t>((__uint128_t{scramble(counter++)} * bound) >> 64);
    }

private:
    static constexpr unsigned stream_bits = 40;
    uint64_t counter;
};

} // namespace bench

#endif
