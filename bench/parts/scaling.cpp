// The workloads of the model in docs/scaling.md, on real cores.
#include "contestants/funnel.h"
#include "parts.h"
#include "scaling_workloads.h"

namespace bench
{
namespace
{

using namespace scaling;

// One thread's last write came after all the others, so it must still stand.
void verify_writes(const Build &build, logfunnel *queue, const Outcome &outcome)
{
    const auto stands = [&](const Tally &tally) {
        uint64_t priority = 0;
        return build.get(queue, tally.last.id, &priority) == LOGFUNNEL_OK &&
               priority == tally.last.priority;
    };
    require(std::any_of(outcome.tallies.begin(), outcome.tallies.end(), stands),
            "the last write is lost");
    require_ok(build.validate(queue));
}

Outcome scaling_once(const Build &build, const Setup &setup, const Row &row, double seconds)
{
    const FunnelHandle queue = funnel_create(build, row.config(setup));
    const uint64_t checksum = load(build, queue.get(), setup.size);

    const uint64_t slack = row.slack(setup.size);
    const bool timed = row.effect == Effect::writes;
    const uint64_t share = setup.size / items_per_step / setup.threads;
    std::vector<uint64_t> worst_taken(setup.threads);
    const Work work = [&](unsigned thread, const StopFlag &stop) {
        Caller caller = {build, queue.get(), setup.size, slack, Random(thread)};
        if (timed) {
            stop.repeat([&] { row.step(caller); });
        }
        while (!timed && caller.tally.calls < share) {
            row.step(caller);
        }
        worst_taken[thread] = caller.worst_taken;
        return caller.tally;
    };
    Outcome outcome = team_run(setup.threads, timed ? std::optional(seconds) : std::nullopt, work);

    if (timed) {
        verify_writes(build, queue.get(), outcome);
        return outcome;
    }
    funnel_audit(build, queue.get(), checksum + outcome.total(&Tally::checksum));
    const uint64_t worst = *std::min_element(worst_taken.begin(), worst_taken.end());
    Item best = {0, 0};
    if (row.effect == Effect::takes && build.pop(queue.get(), &best) == LOGFUNNEL_OK) {
        require(best.priority <= worst || best.priority - worst <= slack,
                "a pop went beyond the slack");
    }
    return outcome;
}

} // namespace

void part_scaling(const Options &options, Report &report)
{
    const unsigned depth = std::max(options.levels, 1U);
    for (const uint64_t size : options.sizes) {
        for (const Row &row : rows) {
            std::vector<Turn> turns;
            for (const unsigned threads : options.threads) {
                // With fewer items, the last batches could find the queue empty.
                if (size < 2 * batch_room * threads) {
                    report.say("too few items for " + std::to_string(threads) + " threads");
                    continue;
                }
                for (const Contestant *funnel : part_funnels(options)) {
                    const auto run = [=, seconds = options.seconds] {
                        return scaling_once(*funnel->build, {size, threads, depth}, row, seconds);
                    };
                    turns.push_back({funnel->name, threads, [run, &options] {
                                         return team_repeat(options.seconds, run);
                                     }});
                }
            }
            const std::string name = row.name + (" at depth " + std::to_string(depth));
            report.play({name, size, "Mitems/s"}, turns, options.rounds);
        }
    }
}

} // namespace bench
