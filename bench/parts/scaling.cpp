// The workloads of the model in docs/scaling.md, on real cores. As there, the queue is max-first,
// has no values, is shaped for its size and its threads, and starts with uniform 64-bit priorities.
#include "contestants/funnel.h"
#include "inputs.h"
#include "parts.h"
#include "team.h"

#include <array>

namespace bench
{
namespace
{

constexpr size_t batch_room = 32;

// Slacks, as the number of items that they cover.
constexpr uint64_t wide = 10'000;
constexpr uint64_t narrow = 100;

// A run that adds or takes items ends after this part of the queue, which so keeps its shape.
constexpr uint64_t items_per_step = 3;

// It leaves the largest priorities to rising writes.
constexpr uint64_t ceiling = UINT64_MAX - (uint64_t{1} << 48);

// One thread's calls. Each step counts the items that it handled.
struct Caller {
    const Build &build;
    logfunnel *queue;
    uint64_t size;
    uint64_t slack;
    Random random;
    uint64_t rising = ceiling;
    uint64_t worst_taken = UINT64_MAX;
    Tally tally = {};

    void write(uint64_t priority)
    {
        tally.last = {random.below(size), priority};
        tally.count_ok(build.update(queue, tally.last.id, priority));
    }

    void add_below(uint64_t bound)
    {
        const uint64_t priority = random.below(bound);
        tally.faults += build.push(queue, priority, nullptr) == LOGFUNNEL_OK ? 0 : 1;
        tally.checksum += priority;
    }

    void note_taken(Status status, const Item &item)
    {
        tally.count_ok(status);
        tally.checksum -= item.priority;
        worst_taken = std::min(worst_taken, item.priority);
    }
};

void random_write(Caller &caller)
{
    caller.write(caller.random.below(ceiling));
}

// Each is its thread's best yet. A shared counter would itself be the limit.
void rising_write(Caller &caller)
{
    caller.write(++caller.rising);
}

void push(Caller &caller)
{
    caller.add_below(ceiling);
    caller.tally.calls++;
}

void exact_pop(Caller &caller)
{
    Item item = {0, 0};
    const Status status = caller.build.pop(caller.queue, &item);
    caller.note_taken(status, item);
}

void relaxed_pop(Caller &caller)
{
    std::array<Item, batch_room> items;
    size_t count = 0;
    require_ok(caller.build.pop_relaxed_many(caller.queue, caller.slack, items.data(), items.size(),
                                             &count));
    for (size_t i = 0; i < count; i++) {
        caller.note_taken(LOGFUNNEL_OK, items[i]);
    }
}

void relaxed_event(Caller &caller)
{
    Item item = {0, 0};
    const Status status = caller.build.pop_relaxed(caller.queue, caller.slack, &item);
    caller.note_taken(status, item);
    caller.add_below(item.priority);
}

enum class Effect { writes, adds, takes };

struct Row {
    const char *name;
    void (*step)(Caller &);
    Effect effect;
    uint64_t slack_items = 0;
};

constexpr std::array<Row, 7> rows = {{
    {"random write", random_write, Effect::writes},
    {"rising write", rising_write, Effect::writes},
    {"push", push, Effect::adds},
    {"exact pop", exact_pop, Effect::takes},
    {"relaxed pop (wide)", relaxed_pop, Effect::takes, wide},
    {"relaxed pop (narrow)", relaxed_pop, Effect::takes, narrow},
    {"relaxed event", relaxed_event, Effect::adds, wide},
}};

// Gives the sum of the priorities.
uint64_t scaling_load(const Build &build, logfunnel *queue, uint64_t size)
{
    std::vector<Item> items(size);
    Random random(max_threads);
    uint64_t checksum = 0;
    for (uint64_t id = 0; id < size; id++) {
        items[id] = {id, random.below(ceiling)};
        checksum += items[id].priority;
    }
    require_ok(build.apply(queue, LOGFUNNEL_OP_INSERT, items.data(), size, nullptr));
    return checksum;
}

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
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.expected_size = setup.size;
    config.levels = setup.levels;
    config.threads = setup.threads;
    const FunnelHandle queue = funnel_create(build, config);
    const uint64_t checksum = scaling_load(build, queue.get(), setup.size);

    const uint64_t slack = ceiling / setup.size * std::min(row.slack_items, setup.size);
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
