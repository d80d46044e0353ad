// The command line.
#ifndef BENCH_OPTIONS_H
#define BENCH_OPTIONS_H

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace bench
{

inline bool contains(const std::vector<std::string> &names, const std::string &name)
{
    return std::find(names.begin(), names.end(), name) != names.end();
}

struct Options {
    std::string part = "throughput";
    std::vector<std::string> workloads;   // empty: the part's own
    std::vector<uint64_t> sizes;          // likewise
    std::vector<std::string> contestants; // empty: all
    std::vector<std::string> builds;      // none, or the libraries before and after
    std::vector<std::string> graphs = {"random:2000000"};
    std::vector<unsigned> threads; // ascending
    unsigned rounds = 5;
    double seconds = 0.05;
    unsigned levels = 0;
    unsigned paper_levels = 2;
    uint64_t slow_limit = 1'000'000;
    std::string csv;       // empty: none
    std::string callgrind; // where it writes its profiles, if this runs under it
    bool targets_only = false;
    bool help = false;

    bool wants(const std::string &contestant) const;
};

// Throws std::invalid_argument, with a message for the user.
Options options_parse(const std::vector<std::string> &arguments);

// Likewise. It is a step of its own because `builds` changes who competes.
void options_check_contestants(const Options &options);

std::string options_usage();

} // namespace bench

#endif
