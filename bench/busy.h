// Work between calls: arithmetic that touches no memory, the same amount for every contestant.
#ifndef BENCH_BUSY_H
#define BENCH_BUSY_H

#include <cstdint>

namespace bench
{

// Takes about that long on an idle core. The first call measures the core.
void busy_work(uint64_t nanoseconds);

} // namespace bench

#endif
