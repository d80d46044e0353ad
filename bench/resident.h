// Measures resident memory.
#ifndef BENCH_RESIDENT_H
#define BENCH_RESIDENT_H

#include <functional>

namespace bench
{

// Resident bytes that no file backs: code that is paged in does not count.
double resident_bytes();

// Runs `measure` in a forked child that holds no free memory, so that it can reuse none from
// earlier runs. The caller must be the only thread.
double resident_in_child(const std::function<double()> &measure);

} // namespace bench

#endif
