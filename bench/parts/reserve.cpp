// Pushes after a `reserve` on a queue that already holds items, against the same with none.
#include "contestants/funnel.h"
#include "inputs.h"
#include "parts.h"
#include "team.h"

#include <malloc.h>

namespace bench
{
namespace
{

constexpr uint64_t held = 2000;

// Million pushes a second. The `reserve` itself is not timed.
double reserve_measure(const Build &build, const Setup &setup, bool reserves)
{
    malloc_trim(0);
    const FunnelHandle queue = funnel_create(build, funnel_config(setup));
    uint64_t checksum = 0;
    const auto push_range = [&](uint64_t first, uint64_t end) {
        Outcome outcome = team_run(1, std::nullopt, [&](unsigned, const StopFlag &) {
            Tally tally;
            for (uint64_t index = first; index < end; index++) {
                logfunnel_entry entry = {0, item_at(index).priority, 0, index};
                tally.checksum += entry.priority;
                tally.count_ok(build.store(queue.get(), LOGFUNNEL_OP_PUSH, &entry, 0));
            }
            return tally;
        });
        checksum += outcome.total(&Tally::checksum);
        return outcome;
    };
    push_range(0, held);
    if (reserves) {
        require_ok(build.reserve(queue.get(), held + setup.size));
    }
    const double rate = push_range(held, held + setup.size).rate();
    funnel_audit(build, queue.get(), checksum);
    return rate;
}

} // namespace

void part_reserve(const Options &options, Report &report)
{
    for (const uint64_t size : options.sizes) {
        const Setup setup = part_setup(options, size, false);
        std::vector<Turn> turns;
        for (const Contestant *funnel : part_funnels(options)) {
            for (const bool reserves : {true, false}) {
                turns.push_back({funnel->name,
                                 1,
                                 [=] { return reserve_measure(*funnel->build, setup, reserves); },
                                 {reserves ? "reserved" : "unreserved"}});
            }
        }
        report.play({"reserved", size, "Mcalls/s"}, turns, options.rounds);
    }
}

} // namespace bench
