// What growing costs: the time of each insert with no size hint, and resident memory.
#include "arena.h"
#include "contestants/funnel.h"
#include "parts.h"
#include "resident.h"
#include "team.h"

#include <sys/prctl.h>

#include <array>

namespace bench
{
namespace
{

constexpr std::array<Percentile, 8> percentiles = {{{"p50", 0.5},
                                                    {"p90", 0.9},
                                                    {"p99", 0.99},
                                                    {"p99.9", 0.999},
                                                    {"p99.99", 0.9999},
                                                    {"p99.999", 0.99999},
                                                    {"p99.9999", 0.999999},
                                                    {"max", 1}}};

// Nanoseconds for each insert, one reading of the clock included.
std::vector<float> latency_measure(Arena arena)
{
    using Clock = std::chrono::steady_clock;
    std::vector<float> times(arena.setup.size);
    arena_load(arena, Start::empty);
    team_run(1, std::nullopt, [&](unsigned, const StopFlag &) {
        Tally tally;
        Clock::time_point before = Clock::now();
        for (uint64_t index = 0; index < times.size(); index++) {
            tally.count_ok(arena.queue->insert(item_at(index)));
            const Clock::time_point after = Clock::now();
            times[index] = std::chrono::duration<float, std::nano>(after - before).count();
            before = after;
        }
        return tally;
    });
    arena_finish(arena, true, item_at);
    return times;
}

double memory_measure(const Contestant &contestant, const Setup &setup)
{
    return resident_in_child([&] {
        if (!contestant.funnel()) {
            prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0); // or a peer would pay for whole huge pages
        }
        const double before = resident_bytes();
        Arena arena = {&contestant, setup, nullptr};
        arena_load(arena, Start::uniform);
        const double growth = resident_bytes() - before;
        arena_finish(arena, true, item_at);
        return growth / static_cast<double>(setup.size);
    });
}

} // namespace

void part_latency(const Options &options, Report &report)
{
    for (const uint64_t size : options.sizes) {
        for (unsigned round = 0; round < options.rounds; round++) {
            for (const Contestant &contestant : contestant_list()) {
                const bool is_slow = contestant.role == Role::slow;
                const bool rests = (is_slow && size > options.slow_limit && round > 0) ||
                                   (options.targets_only && !is_slow && !contestant.funnel());
                if (!options.wants(contestant.name) || !contestant.by_id() || !contestant.grows ||
                    rests) {
                    continue;
                }
                report.say("growing " + contestant.name + " to " + std::to_string(size) +
                           ", round " + std::to_string(round + 1));
                report.add_percentiles(
                    {"", size, "ns"}, contestant.name, 1, round,
                    latency_measure({&contestant, part_setup(options, size, false), nullptr}),
                    {percentiles.begin(), percentiles.end()});
            }
        }
    }
}

// A busy machine does not change these, so one round is enough.
void part_memory(const Options &options, Report &report)
{
    const Contestant &funnel = contestant_list().front();
    for (const unsigned threads : {1U, 64U}) {
        logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
        config.threads = threads;
        const FunnelHandle queue = funnel_create(*funnel.build, config);
        report.add({"empty", 0, "bytes"}, funnel.name, threads, 0,
                   static_cast<double>(funnel_stats(*funnel.build, queue.get()).bytes));
    }
    for (const uint64_t size : options.sizes) {
        const Setup setup = part_setup(options, size, true);
        std::vector<Turn> turns;
        for (const Contestant &contestant : contestant_list()) {
            const bool affordable = contestant.role == Role::lead || size <= options.slow_limit;
            const bool enters = contestant.funnel() || (affordable && !options.targets_only);
            if (contestant.make && enters && options.wants(contestant.name)) {
                turns.push_back({contestant.name, setup.threads,
                                 [&] { return memory_measure(contestant, setup); }});
            }
        }
        report.play({"resident", size, "bytes/item"}, turns, 1);
    }
}

} // namespace bench
