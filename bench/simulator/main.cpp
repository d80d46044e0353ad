// Runs one workload of docs/scaling.md on simulated cores, and prints CSV.
#include "cores.h"
#include "lines.h"
#include "parts/scaling_workloads.h"

extern "C" {
#include "analysis/experiments.h"
}

#include <cstdio>
#include <utility>

namespace
{

using namespace bench;
using namespace simulator;

constexpr const char *usage =
    "usage: workloads, or costs, or WORKLOAD CORES SIZE DEPTH ACCESS TRANSFER PAUSE\n"
    "  CORES is 1 to 128, SIZE 20000 to 1e9, DEPTH 1 to 4, and the rest 0.001 to 1e6 ns";

// In half a run. Heavy contention is slow to simulate, and shows in fewer items.
constexpr uint64_t most_transfers = 500'000;

Build simulated_build()
{
    Build build = {};
    build.apply = logfunnel_apply;
    build.update = logfunnel_update;
    build.push = logfunnel_push;
    build.pop = logfunnel_pop;
    build.pop_relaxed = logfunnel_pop_relaxed;
    build.pop_relaxed_many = logfunnel_pop_relaxed_many;
    return build;
}

// Prints the run's totals for an item, and then each instruction's share of them.
void print(double items, double nanoseconds)
{
    const auto print_costs = [&](const Traffic &site) {
        std::printf(",%.5g,%.5g\n", static_cast<double>(site.transfers) / items,
                    site.waited / items);
    };
    std::printf("instruction,rate,transfers,waited\nall,%.5g", 1000 * items / nanoseconds);
    print_costs(all_traffic);
    for (const auto &[instruction, site] : traffic) {
        std::printf("%p,", instruction);
        print_costs(site);
    }
}

// The first half of the run is not counted, since lines that no core has used yet cost nothing.
// The queue is never destroyed: the run ends with its locks held.
void simulate(const scaling::Row &row, const Setup &setup)
{
    const Build build = simulated_build();
    logfunnel_config config = row.config(setup);
    config.seed = 1;
    logfunnel *queue = nullptr;
    require_ok(logfunnel_create(&config, &queue));
    scaling::load(build, queue, setup.size);

    std::vector<scaling::Caller> callers;
    callers.reserve(setup.threads);
    for (unsigned core = 0; core < setup.threads; core++) {
        callers.push_back({build, queue, setup.size, row.slack(setup.size), Random(core)});
    }
    const uint64_t half = setup.size / scaling::items_per_step / 2;
    uint64_t items = 0;
    const auto half_is_over = [&] {
        return items >= half || all_traffic.transfers >= most_transfers;
    };
    double start = 0;
    const double end = cores_run(setup.threads, [&] {
        scaling::Caller &caller = callers[running->index];
        row.step(caller);
        cores_catch_up();
        require(caller.tally.faults == 0, "a call failed");
        items += std::exchange(caller.tally.calls, 0);
        if (start == 0 && half_is_over()) {
            start = running->now;
            items = 0;
            all_traffic = {};
            traffic.clear();
        }
        return !half_is_over();
    });
    print(static_cast<double>(items), end - start);
}

double parse(const std::string &text, double least, double most)
{
    char *end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    require(*end == '\0' && least <= value && value <= most, usage);
    return value;
}

void run(const std::vector<std::string> &words)
{
    if (words == std::vector<std::string>{"workloads"}) {
        for (const scaling::Row &row : scaling::rows) {
            std::puts(row.name);
        }
        return;
    }
    if (words == std::vector<std::string>{"costs"}) {
        std::printf("transfer,pause\n%.4g,%.4g\n", transfer_measure(), pause_measure());
        return;
    }
    require(words.size() == 7, usage);
    const auto *row = std::find_if(scaling::rows.begin(), scaling::rows.end(),
                                   [&](const scaling::Row &each) { return words[0] == each.name; });
    require(row != scaling::rows.end(), "no such workload");
    const auto cost = [&](size_t word) { return parse(words[word], 0.001, 1e6); };
    costs = {cost(4), cost(5), cost(6)};
    simulate(*row, {static_cast<uint64_t>(parse(words[2], 20'000, 1e9)),
                    static_cast<unsigned>(parse(words[1], 1, max_cores)),
                    static_cast<unsigned>(parse(words[3], 1, LOGFUNNEL_MAX_LEVELS))});
}

} // namespace

int main(int argc, char **argv)
{
    try {
        run({argv + 1, argv + argc});
        require(std::fflush(stdout) == 0, "cannot write the output");
        return EXIT_SUCCESS;
    } catch (const std::exception &error) {
        std::fprintf(stderr, "%s\n", error.what());
        return EXIT_FAILURE;
    }
}
