// The workloads. A turn checks its own results, and leaves a loaded queue fit for the next.
#ifndef BENCH_WORKLOADS_H
#define BENCH_WORKLOADS_H

#include "arena.h"

namespace bench
{

// Takes one turn, and gives million calls a second. Throws on a wrong result.
using Play = double (*)(Arena &arena, unsigned threads, double seconds);

// What a workload asks of a queue.
enum class Calls {
    plain,      // inserts and pops
    random_ids, // the same, with ids that follow no counter
    by_id,      // updates or removes as well
    pushes,     // the queue may choose the ids
    relaxed,    // pushes, and relaxed pops
    jobs,       // those of a JobQueue
    timers,     // those of a TimerQueue
    words,      // those of a TextQueue of words
    frontier,   // those of a TextQueue that is a frontier
};

constexpr Ids ids_of(Calls calls)
{
    if (calls == Calls::pushes || calls == Calls::relaxed) {
        return Ids::pushed;
    }
    return calls == Calls::random_ids ? Ids::random : Ids::counted;
}

bool contestant_can(const Contestant &contestant, Calls calls);

struct Workload {
    std::string name;
    Calls calls;
    Play play;
    std::vector<uint64_t> peer_sizes = {};  // where summary/targets.py sets it against a peer
    std::vector<uint64_t> gain_sizes = {};  // likewise, against an older build
    std::vector<uint64_t> extra_sizes = {}; // with no target, for the published tables
};

// Workloads that take turns together. To an exact peer, which has only one way to add and one to
// pop, they are all the same as the first.
struct Family {
    Start start;
    std::vector<Workload> workloads;
};

// In the order in which they must run: those that keep priorities uniform below 2^40 come before
// those that move them on.
const std::vector<Family> &workload_families();

std::vector<std::string> workload_names();

const Workload &workload_named(const std::string &name);

// workloads/steady.cpp: the queue keeps its ids, or changes them in a known order.
double workload_update(Arena &arena, unsigned threads, double seconds);
double workload_update_batched(Arena &arena, unsigned threads, double seconds);
double workload_churn(Arena &arena, unsigned threads, double seconds);
double workload_mixed(Arena &arena, unsigned threads, double seconds);
double workload_hold(Arena &arena, unsigned threads, double seconds);
double workload_drain(Arena &arena, unsigned threads, double seconds);
double workload_postpone(Arena &arena, unsigned threads, double seconds);

// workloads/events.cpp
double workload_events(Arena &arena, unsigned threads, double seconds);
double workload_random_events(Arena &arena, unsigned threads, double seconds);
double workload_busy_events(Arena &arena, unsigned threads, double seconds);
double workload_push_events(Arena &arena, unsigned threads, double seconds);
double workload_relaxed_events(Arena &arena, unsigned threads, double seconds);

// workloads/fill.cpp
double workload_fill(Arena &arena, unsigned threads, double seconds);
double workload_push_fill(Arena &arena, unsigned threads, double seconds);
double workload_rising(Arena &arena, unsigned threads, double seconds);

// Each has a file of its name, and makes a queue of its own kind for every turn.
double workload_jobs(Arena &arena, unsigned threads, double seconds);
double workload_handover(Arena &arena, unsigned threads, double seconds);
double workload_timers(Arena &arena, unsigned threads, double seconds);

// workloads/texts.cpp: these make their own queues too.
double workload_words(Arena &arena, unsigned threads, double seconds);
double workload_frontier(Arena &arena, unsigned threads, double seconds);

} // namespace bench

#endif
