#include "resident.h"

#include "setup.h"

#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>

namespace bench
{
namespace
{

constexpr double bytes_per_kib = 1024;

[[noreturn]] void child_run(const std::function<double()> &measure, int output)
{
    try {
        malloc_trim(0);
        const double value = measure();
        require(write(output, &value, sizeof value) == sizeof value, "cannot write to a pipe");
    } catch (const std::exception &error) {
        std::fprintf(stderr, "logfunnel-bench: %s\n", error.what());
        _exit(EXIT_FAILURE);
    }
    _exit(EXIT_SUCCESS);
}

} // namespace

double resident_bytes()
{
    // This file is exact, whereas the counters of /proc/self/statm lag.
    std::ifstream file("/proc/self/smaps_rollup");
    std::string word;
    while (file >> word) {
        double kib = 0;
        if (word == "Anonymous:" && file >> kib) {
            return kib * bytes_per_kib;
        }
    }
    throw std::runtime_error("cannot read /proc/self/smaps_rollup");
}

double resident_in_child(const std::function<double()> &measure)
{
    std::array<int, 2> ends{};
    require(pipe(ends.data()) == 0, "cannot make a pipe");
    const pid_t child = fork();
    if (child == 0) {
        child_run(measure, ends[1]);
    }
    close(ends[1]);
    double value = 0;
    const bool received = read(ends[0], &value, sizeof value) == sizeof value;
    close(ends[0]);

    require(child > 0, "cannot fork");
    int status = 0;
    require(waitpid(child, &status, 0) == child && status == 0 && received,
            "the measuring process failed");
    return value;
}

} // namespace bench
