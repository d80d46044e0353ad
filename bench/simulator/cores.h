// Simulated cores: coroutines on one thread, each with a clock and thread-local data of its own.
// All times are virtual nanoseconds.
#ifndef SIMULATOR_CORES_H
#define SIMULATOR_CORES_H

#include <cstdint>
#include <functional>

namespace simulator
{

constexpr unsigned max_cores = 128;

struct Costs {
    double access;   // a load or store that hits, with its share of all other work
    double transfer; // of a cache line from one core to another
    double pause;    // the processor's instruction

    // Assumed, not measured.
    static constexpr double clock = 25;
    static constexpr double system_call = 500;
    static constexpr double wake_up = 5'000;
    static constexpr double timer_slack = 50'000; // Linux's default
};

struct Core {
    unsigned index = 0;
    double now = 0;
};

inline Costs costs;

// Null outside a run, when nothing is charged.
inline Core *running;

// Calls `step` on each core, over and over, until it gives false on one. The others are dropped in
// the middle of their steps, with any locks that they hold. Gives the time then.
double cores_run(unsigned count, const std::function<bool()> &step);

// Lets the other cores run until none is more than `lead` behind this one.
void cores_catch_up(double lead = 0);

// Whether no other core can reach `address`: it is on this one's stack, or thread-local.
bool cores_is_private(const void *address);

// Sleeps until `deadline`, or until `word` is woken if it is not null. True if the deadline came.
bool cores_sleep(const void *word, double deadline);

void cores_wake(const void *word, int most);

} // namespace simulator

#endif
