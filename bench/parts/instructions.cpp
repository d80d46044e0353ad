// Instructions for a pop and an add on one thread, the benchmark's own loop included. Callgrind
// counts them, so a busy machine changes nothing, and one round is enough.
#include "parts.h"
#include "team.h"
#include "workloads.h"

#include <valgrind/callgrind.h>

namespace bench
{
namespace
{

constexpr double steps_per_second_of_turn = 1e6;

// Has callgrind write its next profile, and gives the count in that.
double callgrind_dump(const std::string &prefix, const std::string &label)
{
    static unsigned dumps = 0;
    CALLGRIND_DUMP_STATS_AT(label.c_str());
    const std::string path = prefix + "." + std::to_string(++dumps);
    std::ifstream file(path);
    for (std::string word; file >> word;) {
        double count = 0;
        if (word == "totals:" && file >> count) {
            return count;
        }
    }
    throw std::runtime_error("there is no count in " + path);
}

double instructions_measure(const Options &options, Arena arena, const Workload &workload)
{
    const bool has_own_queue = workload.calls == Calls::jobs;
    if (!has_own_queue) {
        arena_load(arena, Start::events);
    }
    const uint64_t steps =
        team_fix_steps(static_cast<uint64_t>(options.seconds * steps_per_second_of_turn));
    workload.play(arena, 1, 0);
    const double count =
        callgrind_dump(options.callgrind, workload.name + " " + std::to_string(arena.setup.size) +
                                              " " + arena.contestant->name);
    if (!has_own_queue) {
        arena_finish(arena, Start::events);
    }
    return count / static_cast<double>(steps);
}

} // namespace

void part_instructions(const Options &options, Report &report)
{
    require(!options.callgrind.empty(), "this part runs under callgrind: use scripts/bench");
    const std::vector<std::string> usual = {"events", "push-events", "jobs"};
    for (const std::string &name : options.workloads.empty() ? usual : options.workloads) {
        require(contains(usual, name) || name == "random-events" || name == "relaxed-events",
                "instructions are counted for jobs and the kinds of events that do no work");
        const Workload &workload = workload_named(name);
        for (const uint64_t size : options.sizes) {
            std::vector<Turn> turns;
            for (const Contestant &contestant : contestant_list()) {
                const bool enters = options.contestants.empty() ? contestant.leading_funnel()
                                                                : options.wants(contestant.name);
                const auto measure = [&] {
                    const Setup setup = part_setup(options, size, true);
                    return instructions_measure(
                        options, {&contestant, setup, nullptr, ids_of(workload.calls)}, workload);
                };
                if (enters && contestant_can(contestant, workload.calls)) {
                    turns.push_back({contestant.name, 1, measure});
                }
            }
            report.play({name, size, "instructions"}, turns, 1);
        }
    }
}

} // namespace bench
