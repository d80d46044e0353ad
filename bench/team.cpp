#include "team.h"

#include <sched.h>
#include <unistd.h>
#include <valgrind/callgrind.h>

#include <algorithm>
#include <chrono>
#include <thread>

namespace bench
{
namespace
{

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

uint64_t fixed_steps = 0;

// It spins, because waking a sleeping thread takes as long as a whole small run.
class Barrier
{
public:
    explicit Barrier(unsigned parties) : missing(parties) {}

    // Returns false if the start was cancelled.
    bool arrive_and_wait()
    {
        missing--;
        while (missing != 0 && !cancelled) {
            std::this_thread::yield();
        }
        return !cancelled;
    }

    void cancel() { cancelled = true; }

private:
    std::atomic<unsigned> missing;
    std::atomic<bool> cancelled{false};
};

// Those of the main thread, which is never confined.
std::vector<unsigned> allowed_cpus()
{
    cpu_set_t set;
    require(sched_getaffinity(getpid(), sizeof set, &set) == 0, "cannot list the CPUs");
    std::vector<unsigned> cpus;
    for (unsigned cpu = 0; cpu < CPU_SETSIZE; cpu++) {
        if (CPU_ISSET(cpu, &set)) {
            cpus.push_back(cpu);
        }
    }
    return cpus;
}

void join_all(std::vector<std::thread> &team)
{
    for (std::thread &member : team) {
        member.join();
    }
}

std::vector<std::thread> spawn(unsigned threads, Barrier &barrier,
                               const std::function<void(unsigned)> &body)
{
    std::vector<std::thread> team;
    team.reserve(threads);
    try {
        for (unsigned thread = 0; thread < threads; thread++) {
            team.emplace_back(body, thread);
        }
    } catch (...) {
        barrier.cancel();
        join_all(team);
        throw;
    }
    return team;
}

} // namespace

unsigned team_cpus()
{
    return static_cast<unsigned>(allowed_cpus().size());
}

uint64_t team_fix_steps(uint64_t steps)
{
    fixed_steps = (steps / StopFlag::usual_steps + 1) * StopFlag::usual_steps;
    return fixed_steps;
}

void team_confine(unsigned first, unsigned count)
{
    const std::vector<unsigned> cpus = allowed_cpus();
    cpu_set_t set;
    CPU_ZERO(&set);
    for (size_t i = first; i < first + count && i < cpus.size(); i++) {
        CPU_SET(cpus[i], &set);
    }
    require(sched_setaffinity(0, sizeof set, &set) == 0, "cannot pin a thread");
}

double Outcome::rate() const
{
    return static_cast<double>(total(&Tally::calls)) / seconds / 1e6;
}

uint64_t Outcome::total(uint64_t Tally::*field) const
{
    uint64_t sum = 0;
    for (const Tally &tally : tallies) {
        sum += tally.*field;
    }
    return sum;
}

Outcome team_run(unsigned threads, std::optional<double> stop_after, const Work &work)
{
    std::vector<Tally> tallies(threads);
    std::vector<Clock::time_point> starts(threads);
    std::vector<Clock::time_point> ends(threads);
    std::vector<std::exception_ptr> errors(threads);
    const bool pinned = threads <= team_cpus();
    Barrier barrier(threads + 1);
    StopFlag stop;
    if (fixed_steps != 0) {
        stop.least_steps = fixed_steps;
        stop.raise();
    }

    std::vector<std::thread> team = spawn(threads, barrier, [&](unsigned thread) {
        try {
            if (pinned) {
                team_confine(thread, 1);
            }
            if (barrier.arrive_and_wait()) {
                starts[thread] = Clock::now();
                CALLGRIND_TOGGLE_COLLECT;
                tallies[thread] = work(thread, stop);
                CALLGRIND_TOGGLE_COLLECT;
                ends[thread] = Clock::now();
            }
        } catch (...) {
            errors[thread] = std::current_exception();
            barrier.cancel();
        }
    });
    barrier.arrive_and_wait();
    if (stop_after) {
        std::this_thread::sleep_for(Seconds(*stop_after));
        stop.raise();
    }
    join_all(team);
    for (unsigned thread = 0; thread < threads; thread++) {
        if (errors[thread]) {
            std::rethrow_exception(errors[thread]);
        }
        require(tallies[thread].faults == 0, "a call gave a wrong status or popped out of order");
    }

    const Seconds elapsed = *std::max_element(ends.begin(), ends.end()) -
                            *std::min_element(starts.begin(), starts.end());
    return {tallies, elapsed.count()};
}

double team_repeat(double seconds, const std::function<Outcome()> &run)
{
    const auto end = Clock::now() + Seconds(seconds);
    Outcome sum = {{Tally()}, 0};
    do {
        const Outcome outcome = run();
        sum.tallies[0].calls += outcome.total(&Tally::calls);
        sum.seconds += outcome.seconds;
    } while (Clock::now() < end);
    return sum.rate();
}

} // namespace bench
