// The rank error of relaxed-events: how many better items a pop leaves in the queue. Each call
// draws a ticket, and a replay in their order counts. Tickets slow the threads, so this is untimed.
#include "arena.h"
#include "parts.h"
#include "team.h"

#include <boost/multi_index/identity.hpp>
#include <boost/multi_index/ranked_index.hpp>
#include <boost/multi_index_container.hpp>

#include <algorithm>
#include <numeric>

namespace bench
{
namespace
{

constexpr double events_per_second_of_turn = 2e6;

using Ranked = boost::multi_index_container<
    uint64_t, boost::multi_index::indexed_by<
                  boost::multi_index::ranked_non_unique<boost::multi_index::identity<uint64_t>>>>;

struct Call {
    bool pop;
    uint64_t priority;
};

// A push draws its ticket before it starts and a pop after it ends, so no pop precedes its push.
std::vector<Call> rank_record(Arena &arena, unsigned threads, size_t events_each)
{
    std::vector<Call> calls(2 * events_each * threads);
    std::atomic<size_t> ticket{0};
    const uint64_t slack = event_slack(arena.setup.size);
    const Outcome outcome = team_run(threads, std::nullopt, [&](unsigned thread, const StopFlag &) {
        Tally tally;
        Random random(thread);
        for (size_t i = 0; i < events_each; i++) {
            Item event = {0, 0};
            tally.count_ok(arena.queue->pop_relaxed(slack, event));
            calls[ticket++] = {true, event.priority};
            const Item next = {random.bits(), event.priority + random.priority()};
            calls[ticket++] = {false, next.priority};
            tally.count_ok(arena.queue->push(next));
            tally.checksum += next.priority - event.priority;
        }
        return tally;
    });
    arena.checksum += outcome.total(&Tally::checksum);
    return calls;
}

// `bound` is how far from the best priority a pop may be.
std::vector<float> rank_replay(const std::vector<Call> &calls, uint64_t size, uint64_t bound)
{
    uint64_t horizon = 0; // later events are in no pop's way
    for (const Call &call : calls) {
        horizon = std::max(horizon, call.pop ? call.priority : 0);
    }
    Ranked present;
    const auto add = [&](uint64_t priority) {
        if (priority <= horizon) {
            present.insert(priority);
        }
    };
    for (uint64_t index = 0; index < size; index++) {
        add(event_at(index).priority);
    }
    std::vector<float> errors;
    for (const Call &call : calls) {
        if (!call.pop) {
            add(call.priority);
            continue;
        }
        const auto place = present.lower_bound(call.priority);
        require(place != present.end() && *place == call.priority, "a pop made an item up");
        require(call.priority - *present.begin() <= bound, "a pop went beyond the slack");
        errors.push_back(static_cast<float>(present.rank(place)));
        present.erase(place);
    }
    return errors;
}

void rank_measure(Arena arena, unsigned threads, double seconds, Report &report)
{
    const Contestant &contestant = *arena.contestant;
    const uint64_t size = arena.setup.size;
    report.say(contestant.name + ", size " + std::to_string(size) + ", threads " +
               std::to_string(threads));
    arena_load(arena, Start::events);
    const auto events = static_cast<size_t>(seconds * events_per_second_of_turn);
    const std::vector<Call> calls = rank_record(arena, threads, events / threads + 1);
    arena_audit(arena);

    // Only on one thread is the order of the tickets exactly that of the calls.
    const bool bounded = contestant.funnel() && threads == 1;
    const std::vector<float> errors =
        rank_replay(calls, size, bounded ? event_slack(size) : UINT64_MAX);
    const double sum = std::accumulate(errors.begin(), errors.end(), 0.0);
    report.add({"mean", size, "items"}, contestant.name, threads, 0,
               sum / static_cast<double>(errors.size()));
    report.add_percentiles({"", size, "items"}, contestant.name, threads, 0, errors,
                           {{"p99", 0.99}, {"max", 1}});
}

} // namespace

void part_rank(const Options &options, Report &report)
{
    for (const uint64_t size : options.sizes) {
        for (const Contestant &contestant : contestant_list()) {
            const bool relaxes = contestant.role == Role::relaxed || contestant.leading_funnel();
            for (const unsigned threads : options.threads) {
                if (relaxes && options.wants(contestant.name)) {
                    rank_measure(
                        {&contestant, part_setup(options, size, true), nullptr, Ids::pushed},
                        threads, options.seconds, report);
                }
            }
        }
    }
}

} // namespace bench
