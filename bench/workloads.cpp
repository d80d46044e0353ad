#include "workloads.h"

namespace bench
{

bool contestant_can(const Contestant &contestant, Calls calls)
{
    switch (calls) {
    case Calls::jobs:
        return contestant.make_jobs != nullptr;
    case Calls::timers:
        return contestant.make_timers != nullptr;
    case Calls::words:
        return contestant.make_words != nullptr;
    case Calls::frontier:
        return contestant.make_frontier != nullptr;
    case Calls::by_id:
        return contestant.make && contestant.by_id();
    default:
        return contestant.make && (calls == Calls::relaxed || contestant.role != Role::relaxed);
    }
}

const std::vector<Family> &workload_families()
{
    constexpr uint64_t e3 = 1'000;
    constexpr uint64_t e4 = 10'000;
    constexpr uint64_t e5 = 100'000;
    constexpr uint64_t e6 = 1'000'000;
    constexpr uint64_t e7 = 10'000'000;
    static const std::vector<Family> list = {
        {Start::uniform, {{"update", Calls::by_id, workload_update, {e5, e7}, {e5}}}},
        {Start::uniform, {{"churn", Calls::by_id, workload_churn, {e5, e7}}}},
        {Start::uniform, {{"mixed", Calls::by_id, workload_mixed, {e5, e7}}}},
        {Start::uniform, {{"hold", Calls::plain, workload_hold, {}, {}, {e5}}}},
        {Start::uniform, {{"drain", Calls::plain, workload_drain, {e5, e7}}}},
        {Start::events,
         {{"events", Calls::plain, workload_events, {e3, e5, e7}, {e3, e5, e6, e7}},
          {"push-events", Calls::pushes, workload_push_events, {e3, e5, e7}, {e3, e5, e7}},
          {"relaxed-events", Calls::relaxed, workload_relaxed_events, {e5, e7}}}},
        {Start::events,
         {{"random-events", Calls::random_ids, workload_random_events, {}, {e6}, {e6}}}},
        {Start::events, {{"busy-events", Calls::pushes, workload_busy_events, {}, {e5}, {e5}}}},
        {Start::deadlines, {{"postpone", Calls::by_id, workload_postpone, {e5, e7}}}},
        {Start::empty,
         {{"fill", Calls::plain, workload_fill, {e5, e7}, {e7}},
          {"push-fill", Calls::pushes, workload_push_fill, {e5, e7}, {e7}}}},
        {Start::empty, {{"rising", Calls::by_id, workload_rising, {e5}}}},
        {Start::empty, {{"jobs", Calls::jobs, workload_jobs, {100, e5}, {100, e5}, {10, e3}}}},
        {Start::empty, {{"handover", Calls::jobs, workload_handover, {e5}}}},
        {Start::empty, {{"timers", Calls::timers, workload_timers, {e4}, {}, {e6}}}},
        {Start::empty, {{"words", Calls::words, workload_words, {e5}}}},
        {Start::empty, {{"frontier", Calls::frontier, workload_frontier, {e5}}}},
    };
    return list;
}

const Workload &workload_named(const std::string &name)
{
    for (const Family &family : workload_families()) {
        for (const Workload &workload : family.workloads) {
            if (workload.name == name) {
                return workload;
            }
        }
    }
    throw std::logic_error("there is no workload " + name);
}

std::vector<std::string> workload_names()
{
    std::vector<std::string> names;
    for (const Family &family : workload_families()) {
        for (const Workload &workload : family.workloads) {
            names.push_back(workload.name);
        }
    }
    return names;
}

} // namespace bench
