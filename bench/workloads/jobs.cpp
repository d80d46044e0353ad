// The README's server, with `size` jobs queued: each thread takes a job and pushes a new one.
//
// Left to run, such a queue ends up with jobs of the last priority only, since a better one is
// taken at once. So it is loaded with those, and needs no warming up.
#include "team.h"
#include "workloads.h"

namespace bench
{
namespace
{

constexpr uint64_t last_priority = job_priorities - 1;

// A job's value holds a serial number above its line: its sender and its priority. The jobs of one
// line must come out in order.
constexpr unsigned line_bits = 16;
constexpr uint64_t line_mask = (uint64_t{1} << line_bits) - 1;
static_assert((max_threads + 1) * job_priorities <= line_mask);

// One thread's calls.
class Worker
{
public:
    Worker(JobQueue &jobs, unsigned sender, unsigned senders)
        : queue(jobs), first_line(sender * job_priorities),
          latest(senders * job_priorities + cache_line) // with room, so that no two share a line
    {
    }

    void push(uint64_t priority)
    {
        const uint64_t job = ++serial << line_bits | (first_line + priority);
        tally.count_ok(queue.push(priority, job));
        tally.checksum += job;
    }

    // Gives the priority of a job that must be there.
    uint64_t take()
    {
        uint64_t job = 0;
        const Status status = queue.take(job);
        uint64_t &last = latest.at(job & line_mask);
        tally.count(status == LOGFUNNEL_OK && job > last);
        last = job;
        tally.checksum -= job;
        return job % job_priorities;
    }

    Tally tally;

private:
    JobQueue &queue;
    uint64_t first_line;
    uint64_t serial = 0;
    std::vector<uint64_t> latest; // the job last taken from each line
};

} // namespace

double workload_jobs(Arena &arena, unsigned threads, double seconds)
{
    const uint64_t size = arena.setup.size;
    const std::unique_ptr<JobQueue> queue = arena.contestant->make_jobs(arena.setup);
    Worker loader(*queue, threads, threads + 1);
    for (uint64_t i = 0; i < size; i++) {
        loader.push(last_priority);
    }
    const Outcome outcome = team_run(threads, seconds, [&](unsigned thread, const StopFlag &stop) {
        Worker worker(*queue, thread, threads + 1);
        Random random(arena.streams + thread);
        uint64_t best = last_priority; // on one thread, that of the job just pushed
        stop.repeat([&] {
            const uint64_t taken = worker.take();
            worker.tally.faults += threads == 1 && taken != best ? 1 : 0;
            best = random.below(job_priorities);
            worker.push(best);
        });
        return worker.tally;
    });
    arena.streams += threads;

    queue->close();
    for (uint64_t i = 0, previous = 0; i < size; i++) {
        const uint64_t priority = loader.take();
        require(loader.tally.faults == 0 && priority >= previous, "jobs are lost or out of order");
        previous = priority;
    }
    uint64_t extra = 0;
    require(queue->take(extra) == LOGFUNNEL_CLOSED &&
                loader.tally.checksum + outcome.total(&Tally::checksum) == 0,
            "a job is made up or changed");
    return outcome.rate();
}

} // namespace bench
