// The workloads. A turn checks its own results, and leaves a loaded queue fit for the next.
#ifndef BENCH_WORKLOADS_H
#define BENCH_WORKLOADS_H

#include "arena.h"

namespace bench
{

// Takes one turn, and gives million calls a second. Throws on a wrong result.
using Play = double (*)(Arena &arena, unsigned threads, double seconds);

struct Workload {
    const char *name;
    Start start;
    bool by_id;
    Play play;
};

// In the order in which they must run: those that keep priorities uniform below 2^40 come before
// those that move them on.
const std::vector<Workload> &workload_list();

// Update, in batches of 256.
double workload_update_batched(Arena &arena, unsigned threads, double seconds);

} // namespace bench

#endif
