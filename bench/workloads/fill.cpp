// Each thread adds its share of the items to a new queue. Making and presizing it is timed too.
#include "team.h"
#include "workloads.h"

namespace bench
{
namespace
{

// Each item is its thread's best yet, and the queue's best unless another thread is further on.
// A shared counter would close that gap, but would itself be the bottleneck.
Item rising_item_at(uint64_t index)
{
    return {index, priority_range - index};
}

template <Item (*added)(uint64_t), bool pushes>
Outcome fill_once(Arena &arena, unsigned threads)
{
    const Outcome making = team_run(1, std::nullopt, [&](unsigned, const StopFlag &) {
        arena_load(arena, Start::empty);
        return Tally();
    });
    Queue &queue = *arena.queue;
    const uint64_t size = arena.setup.size;
    Outcome outcome = team_run(threads, std::nullopt, [&](unsigned thread, const StopFlag &) {
        Tally tally;
        for (uint64_t index = thread; index < size; index += threads) {
            tally.count_ok(pushes ? queue.push(added(index)) : queue.insert(added(index)));
        }
        return tally;
    });
    outcome.seconds += making.seconds;
    if (pushes) {
        arena_expect(arena, added);
        arena_audit(arena);
    } else {
        arena_finish(arena, true, added);
    }
    return outcome;
}

} // namespace

double workload_fill(Arena &arena, unsigned threads, double seconds)
{
    return team_repeat(seconds, [&] { return fill_once<item_at, false>(arena, threads); });
}

double workload_push_fill(Arena &arena, unsigned threads, double seconds)
{
    return team_repeat(seconds, [&] { return fill_once<item_at, true>(arena, threads); });
}

double workload_rising(Arena &arena, unsigned threads, double seconds)
{
    return team_repeat(seconds, [&] { return fill_once<rising_item_at, false>(arena, threads); });
}

} // namespace bench
