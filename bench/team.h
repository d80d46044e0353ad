// Runs the timed part of a workload on threads of its own, even when there is only one: glibc's
// mutex takes a shortcut until a process starts a thread, and no concurrent program gets that.
#ifndef BENCH_TEAM_H
#define BENCH_TEAM_H

#include "setup.h"

#include <atomic>
#include <functional>
#include <optional>
#include <vector>

namespace bench
{

// What one thread did. It is gathered in registers, and judged after the clock has stopped.
struct Tally {
    uint64_t calls = 0;
    uint64_t faults = 0;   // wrong statuses, and pops out of order
    uint64_t checksum = 0; // of the items added, less those popped
    Item last = {0, 0};    // the latest write

    void count(bool right)
    {
        calls++;
        faults += right ? 0 : 1;
    }

    void count_ok(Status status) { count(status == LOGFUNNEL_OK); }
};

class alignas(cache_line) StopFlag
{
public:
    static constexpr unsigned usual_steps = 128; // between two looks at the flag

    void raise() { raised.store(true, std::memory_order_relaxed); }

    // Repeats `step` until the flag is raised, and at least once or `least_steps` times.
    template <class Step>
    void repeat(Step step, unsigned steps_between_checks = usual_steps) const
    {
        uint64_t steps = 0;
        do {
            for (unsigned i = 0; i < steps_between_checks; i++) {
                step();
            }
            steps += steps_between_checks;
        } while (steps < least_steps || !raised.load(std::memory_order_relaxed));
    }

    uint64_t least_steps = 0;

private:
    std::atomic<bool> raised{false};
};

struct Outcome {
    std::vector<Tally> tallies; // by thread
    double seconds = 0;         // from the first thread's start to the last one's end

    double rate() const; // million calls a second
    uint64_t total(uint64_t Tally::*field) const;
};

using Work = std::function<Tally(unsigned thread, const StopFlag &stop)>;

unsigned team_cpus();

// From now on, a run with a time makes about that many steps in its place, and callgrind counts
// just those. Gives their exact number.
uint64_t team_fix_steps(uint64_t steps);

// Confines the calling thread, and those it starts, to `count` of the process's CPUs from `first`.
void team_confine(unsigned first, unsigned count);

// Thread i runs on the process's i-th CPU if there are enough, since CPUs may differ in speed.
// Starts the threads together, raises the flag after `stop_after` seconds if given, and joins them.
// Throws if a thread did, or counted a fault.
Outcome team_run(unsigned threads, std::optional<double> stop_after, const Work &work);

// Repeats a run that ends by itself until `seconds` have passed, its checks included, and gives
// the rate of the timed parts.
double team_repeat(double seconds, const std::function<Outcome()> &run);

} // namespace bench

#endif
