#include "busy.h"

#include "inputs.h"

namespace bench
{
namespace
{

constexpr uint64_t trial_steps = 10'000;
constexpr unsigned trials = 50;

void spin(uint64_t steps)
{
    uint64_t value = steps;
    for (uint64_t i = 0; i < steps; i++) {
        value = scramble(value);
        asm volatile("" : "+r"(value)); // so that the compiler keeps it
    }
}

// The quickest trial is the one that nothing disturbed.
double steps_per_nanosecond()
{
    uint64_t quickest = UINT64_MAX;
    for (unsigned trial = 0; trial < trials; trial++) {
        const uint64_t start = logfunnel_now();
        spin(trial_steps);
        quickest = std::min(quickest, logfunnel_now() - start);
    }
    return trial_steps / static_cast<double>(quickest);
}

} // namespace

void busy_work(uint64_t nanoseconds)
{
    static const double pace = steps_per_nanosecond();
    spin(static_cast<uint64_t>(pace * static_cast<double>(nanoseconds)));
}

} // namespace bench
