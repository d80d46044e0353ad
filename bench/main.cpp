// logfunnel-bench: runs one part of the benchmark. scripts/bench runs them all.
#include "contestant.h"
#include "parts/parts.h"

#include <cstdlib>
#include <iostream>

namespace bench
{

const std::vector<Part> &part_list()
{
    static const std::vector<Part> list = {
        {"transfer", part_transfer, {}},
        {"throughput", part_throughput, {}},
        {"curve", part_curve, {1'000, 10'000, 100'000, 1'000'000, 10'000'000}},
        {"rank", part_rank, {1'000, 100'000, 10'000'000}},
        {"latency", part_latency, {10'000'000}},
        {"memory",
         part_memory,
         {100'000, 140'000, 200'000, 300'000, 500'000, 1'000'000, 3'000'000, 10'000'000}},
        {"woken", part_woken, {100'000}},
        {"paced", part_paced, {100'000}},
        {"reserve", part_reserve, {2'000'000}},
        {"stripes", part_stripes, {100'000}},
        {"paths", part_paths, {}},
        {"scaling", part_scaling, {500'000}},
        {"instructions", part_instructions, {100, 100'000}},
    };
    return list;
}

namespace
{

constexpr int exit_usage = 2;

void run(Options options)
{
    contestants_enter(options.builds);
    if (options.help) {
        std::cout << options_usage();
        return;
    }
    options_check_contestants(options);
    Report report(options);
    for (const Part &part : part_list()) {
        if (options.part == part.name) {
            options.sizes = options.sizes.empty() ? part.sizes : options.sizes;
            part.run(options, report);
        }
    }
    report.say("done");
}

} // namespace
} // namespace bench

int main(int argc, char **argv)
{
    try {
        bench::run(bench::options_parse({argv + 1, argv + argc}));
        return EXIT_SUCCESS;
    } catch (const std::invalid_argument &error) {
        std::cerr << "logfunnel-bench: " << error.what() << "\nTry 'logfunnel-bench --help'.\n";
        return bench::exit_usage;
    } catch (const std::exception &error) {
        std::cerr << "logfunnel-bench: " << error.what() << '\n';
        return EXIT_FAILURE;
    }
}
