// A server's timeouts, on the real clock. In each pass of its loop, a thread fires the timers that
// are due, and then re-arms random ones of its share.
#include "team.h"
#include "workloads.h"

#include <chrono>
#include <thread>

namespace bench
{
namespace
{

constexpr unsigned arms_per_pass = 128;

// The longest delay is this times the number of timers, so at most 10^5 fall due in a second.
constexpr uint64_t delay_per_timer = 10'000;

// A peer may round both its clock and the delay.
constexpr uint64_t rounding = 2 * timer_tick;

// A check lets this pass first, or every timer might have been armed within the rounding.
constexpr std::chrono::nanoseconds verify_pause(5 * rounding);

// Above this many timers, only a sample is checked.
constexpr uint64_t verify_limit = 20'000;

// A thread's arms follow from a seed, so that a check can make them again.
struct Share {
    uint64_t first;
    uint64_t count;
    uint64_t longest_delay;
    Random random;

    // The first pass arms every timer.
    template <class Arm>
    void pass(bool is_first, Arm arm)
    {
        for (uint64_t i = 0; i < (is_first ? count : arms_per_pass); i++) {
            const uint64_t timer = first + (is_first ? i : random.below(count));
            arm(timer, random.below(longest_delay));
        }
    }
};

struct alignas(cache_line) Loop {
    Share share;
    std::vector<uint64_t> times = {}; // at which each pass began
    Fired fired = {};

    void pass(TimerQueue &queue, Tally &tally)
    {
        const uint64_t now = queue.fire(fired);
        share.pass(times.empty(), [&](uint64_t timer, uint64_t delay) {
            tally.count(queue.arm(timer, now, delay));
        });
        times.push_back(now);
    }
};

Share share_of(const Arena &arena, unsigned thread, unsigned threads)
{
    const uint64_t size = arena.setup.size;
    const uint64_t first = size * thread / threads;
    return {first, size * (thread + 1) / threads - first, size * delay_per_timer,
            Random(arena.streams + thread)};
}

// A timer's last arm came between the starts of two passes, which bounds its deadline.
void timers_verify(const Arena &arena, TimerQueue &queue, std::vector<Loop> &loops)
{
    struct Known {
        uint64_t earliest;
        uint64_t latest;
        bool pending;
        bool fired;
    };
    std::vector<Known> timers(arena.setup.size);
    const size_t stride = timers.size() / verify_limit + 1;
    const uint64_t ended = queue.fire(loops[0].fired);
    std::this_thread::sleep_for(verify_pause);
    const uint64_t before = queue.fire(loops[0].fired);
    for (size_t timer = 0; timer < timers.size(); timer += stride) {
        timers[timer].pending = queue.pending(timer);
    }
    Fired later;
    const uint64_t after = queue.fire(later);

    const auto threads = static_cast<unsigned>(loops.size());
    for (unsigned thread = 0; thread < threads; thread++) {
        std::vector<uint64_t> &times = loops[thread].times;
        times.push_back(ended);
        Share share = share_of(arena, thread, threads);
        for (size_t pass = 0; pass + 1 < times.size(); pass++) {
            share.pass(pass == 0, [&](uint64_t timer, uint64_t delay) {
                timers[timer].earliest = times[pass] + delay - rounding;
                timers[timer].latest = times[pass + 1] + delay + rounding;
            });
        }
        for (const uint64_t timer : loops[thread].fired) {
            timers.at(timer).fired = true;
        }
    }
    for (size_t timer = 0; timer < timers.size(); timer += stride) {
        const Known &known = timers[timer];
        require(known.pending || known.fired, "a timer is lost");
        require(known.pending || known.earliest <= after, "a timer fired early");
        require(!known.pending || known.latest >= before, "a timer is overdue");
    }
}

} // namespace

// Each turn has a new queue, since all the timers would run out between two turns.
double workload_timers(Arena &arena, unsigned threads, double seconds)
{
    const std::unique_ptr<TimerQueue> queue = arena.contestant->make_timers(arena.setup);
    std::vector<Loop> loops;
    Tally loading;
    for (unsigned thread = 0; thread < threads; thread++) {
        loops.push_back({share_of(arena, thread, threads)});
        loops.back().pass(*queue, loading);
    }
    require(loading.faults == 0, "cannot arm a timer");
    queue->fire(loops[0].fired); // or the first timed pass would pay for the time of loading

    const Outcome outcome = team_run(threads, seconds, [&](unsigned thread, const StopFlag &stop) {
        Tally tally;
        stop.repeat([&] { loops[thread].pass(*queue, tally); }, 1);
        return tally;
    });
    timers_verify(arena, *queue, loops);
    arena.streams += threads;
    return outcome.rate();
}

} // namespace bench
