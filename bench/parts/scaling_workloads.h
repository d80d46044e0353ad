// The workloads of docs/scaling.md, for real cores and simulated ones. The queue is max-first, has
// no values, is shaped for its size and its threads, and starts with uniform 64-bit priorities.
#ifndef BENCH_SCALING_WORKLOADS_H
#define BENCH_SCALING_WORKLOADS_H

#include "contestants/funnel.h"
#include "inputs.h"
#include "team.h"

#include <array>

namespace bench::scaling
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

inline void random_write(Caller &caller)
{
    caller.write(caller.random.below(ceiling));
}

// Each is its thread's best yet. A shared counter would itself be the limit.
inline void rising_write(Caller &caller)
{
    caller.write(++caller.rising);
}

inline void push(Caller &caller)
{
    caller.add_below(ceiling);
    caller.tally.calls++;
}

inline void exact_pop(Caller &caller)
{
    Item item = {0, 0};
    const Status status = caller.build.pop(caller.queue, &item);
    caller.note_taken(status, item);
}

inline void relaxed_pop(Caller &caller)
{
    std::array<Item, batch_room> items;
    size_t count = 0;
    require_ok(caller.build.pop_relaxed_many(caller.queue, caller.slack, items.data(), items.size(),
                                             &count));
    for (size_t i = 0; i < count; i++) {
        caller.note_taken(LOGFUNNEL_OK, items[i]);
    }
}

inline void relaxed_event(Caller &caller)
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
    logfunnel_ties ties = LOGFUNNEL_TIES_BY_ID;
    bool bounded = false; // by a max_size of twice its size

    uint64_t slack(uint64_t size) const { return ceiling / size * std::min(slack_items, size); }

    logfunnel_config config(const Setup &setup) const
    {
        logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
        config.expected_size = setup.size;
        config.max_size = bounded ? 2 * setup.size : 0;
        config.levels = setup.levels;
        config.threads = setup.threads;
        config.ties = ties;
        return config;
    }
};

constexpr std::array<Row, 9> rows = {{
    {"random write", random_write, Effect::writes},
    {"rising write", rising_write, Effect::writes},
    {"push", push, Effect::adds},
    {"exact pop", exact_pop, Effect::takes},
    {"relaxed pop (wide)", relaxed_pop, Effect::takes, wide},
    {"relaxed pop (narrow)", relaxed_pop, Effect::takes, narrow},
    {"relaxed event", relaxed_event, Effect::adds, wide},
    {"relaxed event (oldest first)", relaxed_event, Effect::adds, wide,
     LOGFUNNEL_TIES_OLDEST_FIRST},
    {"relaxed event (max_size)", relaxed_event, Effect::adds, wide, LOGFUNNEL_TIES_BY_ID, true},
}};

// Gives the sum of the priorities.
inline uint64_t load(const Build &build, logfunnel *queue, uint64_t size)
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

} // namespace bench::scaling

#endif
