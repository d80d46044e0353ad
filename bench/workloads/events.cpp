// What a simulator does: each thread pops an event, and adds a new one at a later time.
#include "busy.h"
#include "team.h"
#include "workloads.h"

namespace bench
{
namespace
{

constexpr uint64_t busy_nanoseconds = 400;

template <Calls calls, bool busy = false>
double events(Arena &arena, unsigned threads, double seconds)
{
    constexpr Ids ids = ids_of(calls);
    Queue &queue = *arena.queue;
    const uint64_t slack = event_slack(arena.setup.size);
    // On several threads, one may add an event that is earlier than another's last.
    const bool ordered = calls != Calls::relaxed && threads == 1;
    const Outcome outcome = team_run(threads, seconds, [&](unsigned thread, const StopFlag &stop) {
        Tally tally;
        Random random(arena.streams + thread);
        uint64_t now = 0;
        uint64_t counter = arena.setup.size + arena.added + thread;
        stop.repeat([&] {
            Item event = {0, 0};
            const Status status =
                calls == Calls::relaxed ? queue.pop_relaxed(slack, event) : queue.pop(event);
            tally.count(status == LOGFUNNEL_OK && (!ordered || event.priority >= now));
            now = event.priority;
            if (busy) {
                busy_work(busy_nanoseconds);
            }
            const Item next = {ids == Ids::random ? random.bits() : counter,
                               now + random.priority()};
            counter += threads;
            tally.count_ok(ids == Ids::pushed ? queue.push(next) : queue.insert(next));
            tally.checksum += item_checksum(next, ids) - item_checksum(event, ids);
        });
        return tally;
    });
    arena.streams += threads;
    uint64_t most_calls = 0;
    for (const Tally &tally : outcome.tallies) {
        most_calls = std::max(most_calls, tally.calls);
    }
    arena.added += most_calls / 2 * threads;
    arena.checksum += outcome.total(&Tally::checksum);
    require(queue.size() == arena.setup.size, "the size is wrong");
    return outcome.rate();
}

} // namespace

double workload_events(Arena &arena, unsigned threads, double seconds)
{
    return events<Calls::plain>(arena, threads, seconds);
}

double workload_random_events(Arena &arena, unsigned threads, double seconds)
{
    return events<Calls::random_ids>(arena, threads, seconds);
}

double workload_busy_events(Arena &arena, unsigned threads, double seconds)
{
    return events<Calls::pushes, true>(arena, threads, seconds);
}

double workload_push_events(Arena &arena, unsigned threads, double seconds)
{
    return events<Calls::pushes>(arena, threads, seconds);
}

double workload_relaxed_events(Arena &arena, unsigned threads, double seconds)
{
    return events<Calls::relaxed>(arena, threads, seconds);
}

} // namespace bench
