// The command line.
#ifndef BENCH_OPTIONS_H
#define BENCH_OPTIONS_H

#include <cstdint>
#include <string>
#include <vector>

namespace bench
{

struct Options {
    std::vector<std::string> workloads;
    std::vector<std::string> contestants;
    std::vector<uint64_t> sizes = {100'000, 10'000'000};
    std::vector<unsigned> threads = {1, 2};
    unsigned rounds = 5;
    double seconds = 0.3;
    unsigned levels = 0;
    std::string csv; // empty: none
    bool help = false;
};

// Throws std::invalid_argument, with a message for the user.
Options options_parse(const std::vector<std::string> &arguments);

std::string options_usage();

} // namespace bench

#endif
