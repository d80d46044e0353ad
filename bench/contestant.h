// The queues that are compared, each with its type erased outside the timed loops.
#ifndef BENCH_CONTESTANT_H
#define BENCH_CONTESTANT_H

#include "setup.h"

#include <string>
#include <vector>

namespace bench
{

// The contestant that ratios refer to.
constexpr const char *baseline_name = "locked-heap";

// The one workload that gives bytes an item. The others give million calls a second.
constexpr const char *memory_workload_name = "memory";

struct Entry {
    std::string workload;
    double (*measure)(const Setup &); // throws on a wrong result
};

struct Contestant {
    std::string name;
    std::vector<Entry> entries;

    // Null if the contestant sits that workload out.
    const Entry *entry(const std::string &workload) const;
};

// Each is one file of contestants/. See measure.h for what such a file provides.
Contestant contestant_funnel();
Contestant contestant_locked_heap();

// The first is logfunnel, which enters every workload.
const std::vector<Contestant> &contestant_list();

} // namespace bench

#endif
