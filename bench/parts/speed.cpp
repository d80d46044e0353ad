// Throughput by workload, and its curve against size. Loading takes far longer than a turn, so
// the workloads that start alike share each contestant's queue.
#include "limit.h"
#include "parts.h"
#include "workloads.h"

#include <deque>
#include <set>

namespace bench
{
namespace
{

constexpr unsigned crowd_factor = 8;
constexpr uint64_t peer_limit_factor = 10;
constexpr uint64_t largest_shared_gain = 100'000; // above it, only one thread has a target

struct Stage {
    const Options &options;
    Report &report;
    uint64_t size;
    Start start;
    bool full; // false for the curve: one thread count, and no extra turns
    std::deque<Arena> arenas = {};
};

std::set<uint64_t> sizes_of(const Options &options, const Workload &workload)
{
    if (!options.sizes.empty()) {
        return {options.sizes.begin(), options.sizes.end()};
    }
    const auto &targets = options.builds.empty() ? workload.peer_sizes : workload.gain_sizes;
    std::set<uint64_t> sizes(targets.begin(), targets.end());
    if (!options.targets_only) {
        sizes.insert(workload.peer_sizes.begin(), workload.peer_sizes.end());
        sizes.insert(workload.extra_sizes.begin(), workload.extra_sizes.end());
    }
    return sizes;
}

std::vector<unsigned> stage_threads(const Stage &stage)
{
    const Options &options = stage.options;
    const bool only_gains = options.targets_only && !options.builds.empty();
    if (!stage.full || (only_gains && stage.size > largest_shared_gain)) {
        return {options.threads.front()};
    }
    return options.threads;
}

bool stage_wants(const Stage &stage, const Workload &workload)
{
    const bool usual = stage.full || workload.name == "update" || workload.name == "hold";
    const std::vector<std::string> &named = stage.options.workloads;
    return (named.empty() ? usual : contains(named, workload.name)) &&
           sizes_of(stage.options, workload).count(stage.size) != 0;
}

bool stage_admits(const Stage &stage, const Contestant &contestant, const Workload &workload)
{
    const Options &options = stage.options;
    const bool usual = contestant.role != Role::variant ||
                       (stage.full && contains(contestant.usual, workload.name));
    const uint64_t most =
        options.slow_limit * (contestant.role == Role::slow ? 1 : peer_limit_factor);
    const bool in_targets = contestant.in_targets || workload.calls == Calls::frontier;
    return contestant_can(contestant, workload.calls) &&
           (contains(options.contestants, contestant.name) ||
            (options.contestants.empty() && usual && (in_targets || !options.targets_only) &&
             (contestant.role == Role::lead || stage.size <= most)));
}

// Loads it on first use.
Arena &stage_arena(Stage &stage, const Contestant &contestant, Ids ids)
{
    for (Arena &arena : stage.arenas) {
        if (arena.contestant == &contestant && arena.ids == ids) {
            return arena;
        }
    }
    stage.arenas.push_back(
        {&contestant, part_setup(stage.options, stage.size, true), nullptr, ids});
    if (stage.start != Start::empty) {
        stage.report.say("loading " + std::to_string(stage.size) + " into " + contestant.name);
        arena_load(stage.arenas.back(), stage.start);
    }
    return stage.arenas.back();
}

Turn stage_turn(Stage &stage, const Contestant &contestant, const Workload &workload,
                unsigned threads)
{
    Arena &arena = stage_arena(stage, contestant, ids_of(workload.calls));
    return {contestant.name, threads,
            [&arena, play = workload.play, threads, seconds = stage.options.seconds] {
                return play(arena, threads, seconds);
            }};
}

// An exact peer takes one turn, which counts for the whole family.
void enter_family(Stage &stage, const Family &family, const Contestant &contestant,
                  unsigned threads, std::vector<Turn> &turns)
{
    const bool distinguishes = contestant.funnel() || contestant.role == Role::relaxed;
    bool entered = false;
    for (const Workload &workload : family.workloads) {
        if (!stage_wants(stage, workload) || !stage_admits(stage, contestant, workload)) {
            continue;
        }
        if (distinguishes || !entered) {
            const Workload &played = distinguishes ? workload : family.workloads.front();
            turns.push_back(stage_turn(stage, contestant, played, threads));
            entered = true;
        }
        turns.back().workloads.push_back(workload.name);
    }
}

void enter_update_extras(Stage &stage, std::vector<Turn> &turns)
{
    const Options &options = stage.options;
    const Workload batched = {"update", Calls::by_id, workload_update_batched};
    const auto limit =
        options.builds.empty() && options.wants(limit_name) ? std::make_shared<Limit>() : nullptr;
    for (const unsigned threads : options.threads) {
        for (const Contestant &contestant : contestant_list()) {
            if (contestant.leading_funnel() && options.wants(contestant.name + batched_suffix)) {
                turns.push_back(stage_turn(stage, contestant, batched, threads));
                turns.back().contestant += batched_suffix;
            }
        }
        if (limit) {
            turns.push_back({limit_name, threads, [limit, threads, seconds = options.seconds] {
                                 return limit->play(threads, seconds);
                             }});
        }
    }
}

void stage_play(Stage &stage, const Family &family)
{
    const Options &options = stage.options;
    if (stage.size < options.threads.back()) {
        return; // every thread needs an item
    }
    std::vector<Turn> turns;
    for (const unsigned threads : stage_threads(stage)) {
        for (const Contestant &contestant : contestant_list()) {
            enter_family(stage, family, contestant, threads, turns);
        }
    }
    const Workload &first = family.workloads.front();
    if (stage.full && first.name == "update" && stage_wants(stage, first)) {
        enter_update_extras(stage, turns);
    }
    const unsigned crowd = crowd_factor * options.threads.back();
    for (const Contestant &contestant : contestant_list()) {
        if (stage.full && first.name == "mixed" && contestant.role == Role::lead &&
            crowd <= stage.size) {
            enter_family(stage, family, contestant, crowd, turns);
        }
    }
    stage.report.play({first.name, stage.size, "Mcalls/s"}, turns, options.rounds);
}

void stage_run(Stage stage)
{
    for (const Family &family : workload_families()) {
        if (family.start == stage.start) {
            stage_play(stage, family);
        }
    }
    for (Arena &arena : stage.arenas) {
        if (arena.queue) {
            stage.report.say("validating " + arena.contestant->name);
            arena_finish(arena, stage.start);
        }
    }
}

void speed_run(const Options &options, Report &report, bool full)
{
    std::set<uint64_t> sizes;
    for (const std::string &name : workload_names()) {
        sizes.merge(sizes_of(options, workload_named(name)));
    }
    for (const uint64_t size : sizes) {
        for (const Start start : {Start::uniform, Start::events, Start::deadlines, Start::empty}) {
            stage_run({options, report, size, start, full});
        }
    }
}

} // namespace

void part_throughput(const Options &options, Report &report)
{
    speed_run(options, report, true);
}

void part_curve(const Options &options, Report &report)
{
    speed_run(options, report, false);
}

} // namespace bench
