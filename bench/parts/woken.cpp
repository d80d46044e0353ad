// How long a thread that calls now and then waits beside threads that never pause.
//
// Woken: it wakes in a crowd, with more threads than CPUs, and often preempts one that holds a
// lock. Paced: it has a CPU of its own, and works between its pops.
#include "arena.h"
#include "busy.h"
#include "parts.h"
#include "team.h"

#include <pthread.h>

#include <chrono>
#include <thread>

namespace bench
{
namespace
{

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds period(3);
constexpr double wakes_per_second_of_turn = 3000; // 150 wakes in the default turn
constexpr uint64_t paced_work_nanoseconds = 10'000;
constexpr double paced_pops_per_second_of_turn = 1e5;

struct Crowd {
    const char *name;
    unsigned cpus;
    unsigned busy;
    bool real_time; // the woken thread, which the others then cannot preempt
};

bool become_real_time()
{
    const sched_param priority = {1};
    return pthread_setschedparam(pthread_self(), SCHED_FIFO, &priority) == 0;
}

bool may_be_real_time()
{
    bool allowed = false;
    std::thread([&] { allowed = become_real_time(); }).join();
    return allowed;
}

void pop_and_insert(Queue &queue, Random &random, Tally &tally)
{
    Item event = {0, 0};
    tally.count_ok(queue.pop(event));
    tally.count_ok(queue.insert({event.id, event.priority + random.priority()}));
}

// Microseconds for each wake's calls.
std::vector<float> woken_measure(Arena &arena, const Crowd &crowd, size_t wakes)
{
    std::vector<float> times(wakes);
    StopFlag done;
    team_run(crowd.busy + 1, std::nullopt, [&](unsigned thread, const StopFlag &) {
        Tally tally;
        Random random(arena.streams + thread);
        const auto step = [&] { pop_and_insert(*arena.queue, random, tally); };
        team_confine(0, crowd.cpus);
        if (thread != 0) {
            done.repeat(step);
            return tally;
        }
        tally.count(!crowd.real_time || become_real_time());
        for (float &time : times) {
            std::this_thread::sleep_for(period);
            const Clock::time_point start = Clock::now();
            step();
            time = std::chrono::duration<float, std::micro>(Clock::now() - start).count();
        }
        done.raise();
        return tally;
    });
    arena.streams += crowd.busy + 1;
    return times;
}

void woken_compare(const Options &options, std::vector<Arena> &arenas, const Crowd &crowd,
                   Report &report)
{
    const size_t wakes = static_cast<size_t>(options.seconds * wakes_per_second_of_turn) + 1;
    const std::string name = std::string(crowd.name) + " ";
    for (unsigned round = 0; round < options.rounds; round++) {
        report.say(name + "round " + std::to_string(round + 1));
        for (Arena &arena : arenas) {
            report.add_percentiles({name, arena.setup.size, "us"}, arena.contestant->name,
                                   crowd.busy + 1, round, woken_measure(arena, crowd, wakes),
                                   {{"p50", 0.5}, {"p90", 0.9}, {"p99", 0.99}});
        }
    }
}

// Microseconds for each pop of the paced thread.
std::vector<float> paced_measure(Arena &arena, size_t pops)
{
    std::vector<float> times(pops);
    Queue &queue = *arena.queue;
    StopFlag done;
    team_run(2, std::nullopt, [&](unsigned thread, const StopFlag &) {
        Tally tally;
        Random random(arena.streams + thread);
        if (thread != 0) {
            done.repeat([&] { pop_and_insert(queue, random, tally); });
            return tally;
        }
        for (float &time : times) {
            busy_work(paced_work_nanoseconds);
            Item event = {0, 0};
            const Clock::time_point start = Clock::now();
            tally.count_ok(queue.pop(event));
            time = std::chrono::duration<float, std::micro>(Clock::now() - start).count();
            tally.count_ok(queue.insert({event.id, event.priority + random.priority()}));
        }
        done.raise();
        return tally;
    });
    arena.streams += 2;
    return times;
}

// For each size, loads the leading queues, lets `compare` use them, and checks them.
void with_leads(const Options &options, const std::function<void(std::vector<Arena> &)> &compare)
{
    for (const uint64_t size : options.sizes) {
        std::vector<Arena> arenas;
        for (const Contestant &contestant : contestant_list()) {
            if (contestant.role == Role::lead && options.wants(contestant.name)) {
                arenas.push_back({&contestant, part_setup(options, size, true), nullptr});
                arena_load(arenas.back(), Start::uniform);
            }
        }
        compare(arenas);
        for (Arena &arena : arenas) {
            arena_finish(arena, Start::uniform);
        }
    }
}

} // namespace

void part_woken(const Options &options, Report &report)
{
    with_leads(options, [&](std::vector<Arena> &arenas) {
        for (const Crowd &crowd :
             {Crowd{"one-cpu", 1, 1, false}, Crowd{"two-cpus", 2, 3, false},
              Crowd{"one-cpu-real-time", 1, 1, true}, Crowd{"two-cpus-real-time", 2, 3, true}}) {
            if (crowd.real_time && !may_be_real_time()) {
                report.say(std::string(crowd.name) + " is skipped: it needs CAP_SYS_NICE");
            } else {
                woken_compare(options, arenas, crowd, report);
            }
        }
    });
}

void part_paced(const Options &options, Report &report)
{
    const size_t pops = static_cast<size_t>(options.seconds * paced_pops_per_second_of_turn) + 1;
    with_leads(options, [&](std::vector<Arena> &arenas) {
        for (unsigned round = 0; round < options.rounds; round++) {
            report.say("round " + std::to_string(round + 1));
            for (Arena &arena : arenas) {
                report.add_percentiles({"", arena.setup.size, "us"}, arena.contestant->name, 2,
                                       round, paced_measure(arena, pops),
                                       {{"p50", 0.5}, {"p99", 0.99}});
            }
        }
    });
}

} // namespace bench
