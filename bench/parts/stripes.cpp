// What one caller pays for the stripes of a large machine: `threads` = 128, which is the default
// there, against `threads` = 2. A sample's threads are that setting.
#include "contestants/funnel.h"
#include "parts.h"
#include "team.h"
#include "workloads.h"

namespace bench
{
namespace
{

constexpr uint64_t few_jobs = 10;
constexpr uint64_t few_items = 300;

using Measure = std::function<double(const Contestant &, const Setup &)>;

// What `work` handed over.
struct Batches {
    std::vector<uint64_t> priorities;
    std::vector<size_t> lengths;
};

// Its priorities are 0, 1, 2 and so on.
FunnelHandle load_ascending(const Build &build, const Setup &setup)
{
    logfunnel_config config = funnel_config(setup);
    config.flags = 0;
    FunnelHandle queue = funnel_create(build, config);
    for (uint64_t index = 0; index < setup.size; index++) {
        require_ok(build.insert(queue.get(), index, index));
    }
    return queue;
}

void batches_verify(const Batches &batches, uint64_t size, uint64_t slack)
{
    require(batches.priorities.size() == size, "an item is lost or made up");
    std::vector<bool> taken(size);
    uint64_t best_left = 0;
    auto next = batches.priorities.begin();
    for (size_t length : batches.lengths) {
        uint64_t worst = 0;
        for (; length > 0; length--, next++) {
            require(*next < size && !taken[*next], "an item is made up, or taken twice");
            taken[*next] = true;
            worst = std::max(worst, *next);
        }
        while (best_left < size && taken[best_left]) {
            best_left++;
        }
        require(worst <= best_left + slack, "a pop went beyond the slack");
    }
}

Outcome work_once(const Build &build, const Setup &setup, uint64_t slack)
{
    const FunnelHandle queue = load_ascending(build, setup);
    Batches batches = {std::vector<uint64_t>(setup.size), std::vector<size_t>(setup.size)};
    batches.priorities.clear(); // the pages stay, so that no fault is timed
    batches.lengths.clear();
    const auto note = [](void *context, const Item *items, size_t count) {
        Batches &log = *static_cast<Batches *>(context);
        for (size_t i = 0; i < count; i++) {
            log.priorities.push_back(items[i].priority);
        }
        log.lengths.push_back(count);
        return true;
    };
    Outcome outcome = team_run(1, std::nullopt, [&](unsigned, const StopFlag &) {
        require_ok(build.work(queue.get(), slack, note, &batches));
        return Tally{setup.size};
    });
    batches_verify(batches, setup.size, slack);
    return outcome;
}

double bytes_measure(const Contestant &funnel, const Setup &setup)
{
    const FunnelHandle queue = load_ascending(*funnel.build, setup);
    return static_cast<double>(funnel_stats(*funnel.build, queue.get()).bytes);
}

void stripes_compare(const Options &options, Report &report, const Match &match,
                     const Measure &measure)
{
    std::vector<Turn> turns;
    for (const Contestant *funnel : part_funnels(options)) {
        for (const unsigned threads : {2U, 128U}) {
            Setup setup = part_setup(options, match.size, false);
            setup.funnel_threads = threads;
            turns.push_back({funnel->name, threads, [=] { return measure(*funnel, setup); }});
        }
    }
    report.play(match, turns, options.rounds);
}

} // namespace

void part_stripes(const Options &options, Report &report)
{
    const Measure jobs = [&](const Contestant &funnel, const Setup &setup) {
        Arena arena = {&funnel, setup, nullptr};
        return workload_jobs(arena, 1, options.seconds);
    };
    stripes_compare(options, report, {"bytes", few_items, "bytes"}, bytes_measure);
    stripes_compare(options, report, {"jobs", few_jobs, "Mcalls/s"}, jobs);
    for (const uint64_t size : options.sizes) {
        stripes_compare(options, report, {"jobs", size, "Mcalls/s"}, jobs);
        for (const uint64_t slack : {0U, 16U, 1000U}) {
            const Measure work = [&](const Contestant &funnel, const Setup &setup) {
                return team_repeat(options.seconds,
                                   [&] { return work_once(*funnel.build, setup, slack); });
            };
            stripes_compare(options, report,
                            {"work at slack " + std::to_string(slack), size, "Mitems/s"}, work);
        }
    }
}

} // namespace bench
