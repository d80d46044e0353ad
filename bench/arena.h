// A contestant's queue and what it should hold. A loaded one lasts for many turns.
#ifndef BENCH_ARENA_H
#define BENCH_ARENA_H

#include "contestant.h"
#include "inputs.h"

#include <functional>

namespace bench
{

// What a workload finds in the queue when it starts.
enum class Start {
    empty,
    uniform,   // random priorities
    events,    // the times of pending events
    deadlines, // each item's priority is its index
};

// Where the ids of new items come from.
enum class Ids {
    counted,
    random,
    pushed, // the queue may choose them
};

struct Arena {
    const Contestant *contestant;
    Setup setup;
    std::unique_ptr<Queue> queue; // null until it is loaded
    Ids ids = Ids::counted;
    uint64_t added = 0;     // the counter of new events stands this far past `setup.size`
    uint64_t checksum = 0;  // of the items, where their ids are not known
    uint64_t first = 0;     // the ids are those of `setup.size` indexes from this one
    uint64_t postponed = 0; // deadlines moved so far
    uint64_t streams = 0;   // of random numbers, used so far: no turn repeats another's
};

using ItemAt = std::function<Item(uint64_t index)>;

// An item's term in a checksum.
inline uint64_t item_checksum(Item item, Ids ids)
{
    return item.priority + (ids == Ids::pushed ? 0 : item.id);
}

// Sets the checksum to that of `item(i)` for each i below the size.
void arena_expect(Arena &arena, const ItemAt &item);

// Adds `item(i)` for each i below `count`, after which the queue must be full.
void arena_add(Arena &arena, uint64_t count, const ItemAt &item);

// Makes a new queue in that state.
void arena_load(Arena &arena, Start start);

// Checks the queue against `item(i)` for each i below its size, and frees it. Priorities count
// only if `exact`, since races between threads leave them open.
void arena_finish(Arena &arena, bool exact, const ItemAt &item);

// Checks the queue against its checksum, and frees it.
void arena_audit(Arena &arena);

// Whichever suits a queue that began at `start` and has since been through steady workloads.
void arena_finish(Arena &arena, Start start);

} // namespace bench

#endif
