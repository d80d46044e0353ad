// A burst of jobs: half of the threads push `size` jobs in all, and the others take them, sleeping
// when there is none. A lone thread first pushes them all. A job's value is its number.
#include "team.h"
#include "workloads.h"

#include <algorithm>

namespace bench
{
namespace
{

// The jobs that one thread took, in order.
struct alignas(cache_line) Log {
    std::vector<uint64_t> jobs;
};

uint64_t priority_of(uint64_t job)
{
    return scramble(job) % job_priorities;
}

void consume(JobQueue &queue, Log &log, Tally &tally)
{
    uint64_t job = 0;
    Status status = LOGFUNNEL_OK;
    while ((status = queue.take(job)) == LOGFUNNEL_OK) {
        log.jobs.push_back(job);
        tally.calls++;
    }
    tally.faults += status == LOGFUNNEL_CLOSED ? 0 : 1;
}

void jobs_verify(const std::vector<Log> &logs, uint64_t size, unsigned producers)
{
    std::vector<bool> taken(size);
    for (const Log &log : logs) {
        std::vector<uint64_t> latest(producers * job_priorities);
        for (const uint64_t job : log.jobs) {
            require(job < size && !taken[job], "a job is made up, or taken twice");
            taken[job] = true;
            uint64_t &last = latest[job % producers * job_priorities + priority_of(job)];
            require(job >= last, "a job overtook an older one of its priority");
            last = job;
        }
    }
    require(std::find(taken.begin(), taken.end(), false) == taken.end(), "a job is lost");
    const auto sooner = [](uint64_t a, uint64_t b) { return priority_of(a) < priority_of(b); };
    require(logs.size() > 1 || std::is_sorted(logs[0].jobs.begin(), logs[0].jobs.end(), sooner),
            "jobs are out of order");
}

Outcome jobs_once(const Arena &arena, std::vector<Log> &logs)
{
    const uint64_t size = arena.setup.size;
    const auto threads = static_cast<unsigned>(logs.size());
    const unsigned producers = std::max(threads / 2, 1U);
    const auto consumes = [&](unsigned thread) { return thread >= producers || threads == 1; };
    for (unsigned thread = 0; thread < threads; thread++) {
        logs[thread].jobs.resize(consumes(thread) ? size : 0); // so that no page fault is timed
        logs[thread].jobs.clear();
    }
    const std::unique_ptr<JobQueue> queue = arena.contestant->make_jobs(arena.setup);
    std::atomic<unsigned> producing(producers);
    Outcome outcome = team_run(threads, std::nullopt, [&](unsigned thread, const StopFlag &) {
        Tally tally;
        if (thread < producers) {
            for (uint64_t job = thread; job < size; job += producers) {
                tally.count_ok(queue->push(priority_of(job), job));
            }
            if (--producing == 0) {
                queue->close();
            }
        }
        if (consumes(thread)) {
            consume(*queue, logs[thread], tally);
        }
        return tally;
    });
    jobs_verify(logs, size, producers);
    return outcome;
}

} // namespace

double workload_handover(Arena &arena, unsigned threads, double seconds)
{
    std::vector<Log> logs(threads);
    return team_repeat(seconds, [&] { return jobs_once(arena, logs); });
}

} // namespace bench
