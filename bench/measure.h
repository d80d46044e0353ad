// Turns a queue type into a contestant's entries. The type provides:
//
//   Queue(const Setup &)
//   Status insert(Item), update(Item), remove(id), pop(Item &)    timed, and from any thread
//   void load(const Item *, count)                                 its fastest way to insert
//   std::optional<uint64_t> get(id), size_t size(), bool valid()   for the checks
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "contestant.h"
#include "resident.h"
#include "workloads.h"

namespace bench
{

template <class Workload, class Queue>
Outcome measure_once(const Setup &setup)
{
    Queue queue(setup);
    Workload::prepare(queue, setup);
    const auto stop_after = Workload::steady ? std::optional(setup.seconds) : std::nullopt;
    Outcome outcome =
        team_run(setup.threads, stop_after, [&](unsigned thread, const StopFlag &stop) {
            return Workload::work(queue, setup, thread, stop);
        });
    require(outcome.total(&Tally::faults) == 0,
            "a call gave a wrong status or popped out of order");
    Workload::verify(queue, setup, outcome);
    return outcome;
}

// Million calls a second. A workload that ends too soon is repeated on fresh queues.
template <class Workload, class Queue>
double measure_speed(const Setup &setup)
{
    uint64_t calls = 0;
    double seconds = 0;
    do {
        const Outcome outcome = measure_once<Workload, Queue>(setup);
        calls += outcome.total(&Tally::calls);
        seconds += outcome.seconds;
    } while (!Workload::steady && seconds < setup.seconds);
    return static_cast<double>(calls) / seconds / 1e6;
}

// Resident bytes an item. One thread fills the queue, which is set up for `setup.threads`.
template <class Queue>
double measure_memory(const Setup &setup)
{
    return resident_in_child([&] {
        const double before = resident_bytes();
        Queue queue(setup);
        for (uint64_t index = 0; index < setup.size; index++) {
            require(queue.insert(item_at(index)) == LOGFUNNEL_OK, "an insert failed");
        }
        const double growth = resident_bytes() - before;
        Fill::verify(queue, setup, {});
        return growth / static_cast<double>(setup.size);
    });
}

template <class Queue>
std::vector<Entry> measure_all_workloads()
{
    return {
        {"fill", measure_speed<Fill, Queue>},          {"update", measure_speed<Update, Queue>},
        {"churn", measure_speed<Churn, Queue>},        {"mixed", measure_speed<Mixed, Queue>},
        {"hold", measure_speed<Hold, Queue>},          {"drain", measure_speed<Drain, Queue>},
        {"rising", measure_speed<Rising, Queue>},      {"postpone", measure_speed<Postpone, Queue>},
        {memory_workload_name, measure_memory<Queue>},
    };
}

} // namespace bench

#endif
