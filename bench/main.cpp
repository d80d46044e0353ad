// logfunnel-bench: lets the contestants take turns at each workload, so that noise hits all alike.
#include "contestant.h"
#include "options.h"
#include "report.h"

#include <algorithm>
#include <cstdlib>
#include <iostream>

namespace bench
{
namespace
{

constexpr int exit_usage = 2;

struct Turn {
    const Entry *entry;
    Setup setup;
    Series series;
};

std::vector<Turn> turns_plan(const Options &options, const std::string &workload, Setup setup)
{
    const std::vector<std::string> &chosen = options.contestants;
    std::vector<Turn> turns;
    for (const unsigned threads : options.threads) {
        setup.threads = threads;
        for (const Contestant &contestant : contestant_list()) {
            const Entry *entry = contestant.entry(workload);
            if (entry != nullptr && std::count(chosen.begin(), chosen.end(), contestant.name) > 0) {
                turns.push_back({entry, setup, {contestant.name, threads, {}}});
            }
        }
    }
    return turns;
}

void turn_take(Turn &turn)
{
    try {
        turn.series.samples.push_back(turn.entry->measure(turn.setup));
    } catch (const std::exception &error) {
        throw std::runtime_error(turn.series.contestant + ", " + turn.entry->workload + ", size " +
                                 std::to_string(turn.setup.size) + ", threads " +
                                 std::to_string(turn.setup.threads) + ": " + error.what());
    }
}

std::vector<Series> turns_play(std::vector<Turn> turns, unsigned rounds)
{
    for (unsigned round = 0; round < rounds; round++) {
        std::for_each(turns.begin(), turns.end(), turn_take);
    }
    std::vector<Series> series;
    series.reserve(turns.size());
    for (Turn &turn : turns) {
        series.push_back(std::move(turn.series));
    }
    return series;
}

void run_workload(const Options &options, const std::string &workload, uint64_t size,
                  Report &report)
{
    Setup setup;
    setup.size = size;
    setup.seconds = options.seconds;
    setup.levels = options.levels;
    const auto play = [&](const std::string &label, const char *unit, unsigned rounds) {
        report.add({label, unit, size, turns_play(turns_plan(options, workload, setup), rounds)});
    };

    if (workload != memory_workload_name) {
        play(workload, "Mcalls/s", options.rounds);
        return;
    }
    // A busy machine does not change these, so one round is enough.
    play(workload, "bytes/item", 1);
    setup.hinted = false;
    play(workload + "-no-hint", "bytes/item", 1);
}

void run(const Options &options)
{
    if (options.help) {
        std::cout << options_usage();
        return;
    }
    Report report(options.csv);
    for (const uint64_t size : options.sizes) {
        for (const std::string &workload : options.workloads) {
            run_workload(options, workload, size, report);
        }
    }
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
