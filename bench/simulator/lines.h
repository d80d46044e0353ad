// Which cores hold each cache line, and what it costs the running core to use one.
#ifndef SIMULATOR_LINES_H
#define SIMULATOR_LINES_H

#include <cstddef>
#include <cstdint>
#include <map>

namespace simulator
{

enum class Use { prefetch, read, write };

struct Traffic {
    uint64_t transfers = 0;
    double waited = 0; // nanoseconds, with the time in the line's queue
};

inline Traffic all_traffic;
inline std::map<const void *, Traffic> traffic; // by the instruction that caused it

// Call it just before the access. Other cores may run meanwhile.
void lines_use(const void *address, size_t size, Use use, const void *instruction);

} // namespace simulator

#endif
