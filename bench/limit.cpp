#include "limit.h"

#include "inputs.h"
#include "team.h"

#include <utility>

namespace bench
{

Limit::Limit()
{
    for (size_t i = 0; i < line_count; i++) {
        lines[i].writes = 0; // so that no page fault is timed
    }
}

double Limit::play(unsigned threads, double seconds)
{
    const Outcome outcome = team_run(threads, seconds, [&](unsigned thread, const StopFlag &stop) {
        Tally tally;
        Random random(thread);
        stop.repeat([&] {
            Line &line = lines[random.below(line_count)];
            while (line.locked.exchange(true, std::memory_order_acquire)) {
            }
            line.writes++;
            line.locked.store(false, std::memory_order_release);
            tally.calls++;
        });
        return tally;
    });
    uint64_t writes = 0;
    for (size_t i = 0; i < line_count; i++) {
        writes += std::exchange(lines[i].writes, 0);
    }
    require(writes == outcome.total(&Tally::calls), "a write is lost");
    return outcome.rate();
}

} // namespace bench
