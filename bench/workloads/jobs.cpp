// The README's server, with `size` jobs queued: each thread takes a job and pushes a new one.
#include "team.h"
#include "workloads.h"

#include <array>

namespace bench
{
namespace
{

// The priorities start uniform, and the worst pile up, which changes what a call costs. So that all
// contestants go equally far in that, a turn outlasts its time until each place in the queue has
// seen this many jobs. The second number keeps a short turn on a large queue short.
constexpr uint64_t steps_per_place = 20;
constexpr double most_steps_per_second_of_turn = 4e7;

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

uint64_t digest_add(uint64_t digest, uint64_t priority)
{
    return digest * 31 + priority;
}

uint64_t loaded_priority(uint64_t index)
{
    return scramble(index) % job_priorities;
}

// The digest of the priorities that a lone thread must take.
uint64_t digest_expected(uint64_t size, uint64_t steps, Random random)
{
    std::array<uint64_t, job_priorities> queued = {};
    for (uint64_t index = 0; index < size; index++) {
        queued[loaded_priority(index)]++;
    }
    uint64_t digest = 0;
    for (; steps > 0; steps--) {
        uint64_t best = 0;
        while (queued[best] == 0) {
            best++;
        }
        digest = digest_add(digest, best);
        queued[best]--;
        queued[random.below(job_priorities)]++;
    }
    return digest;
}

} // namespace

double workload_jobs(Arena &arena, unsigned threads, double seconds)
{
    const uint64_t size = arena.setup.size;
    const std::unique_ptr<JobQueue> queue = arena.contestant->make_jobs(arena.setup);
    Worker loader(*queue, threads, threads + 1);
    for (uint64_t index = 0; index < size; index++) {
        loader.push(loaded_priority(index));
    }
    const uint64_t least_steps = std::min(
        size * steps_per_place, static_cast<uint64_t>(seconds * most_steps_per_second_of_turn));
    std::vector<uint64_t> digests(threads);
    const Outcome outcome = team_run(threads, seconds, [&](unsigned thread, const StopFlag &stop) {
        Worker worker(*queue, thread, threads + 1);
        Random random(arena.streams + thread);
        uint64_t digest = 0;
        do {
            stop.repeat([&] {
                digest = digest_add(digest, worker.take());
                worker.push(random.below(job_priorities));
            });
        } while (worker.tally.calls / 2 < least_steps / threads);
        digests[thread] = digest;
        return worker.tally;
    });
    const uint64_t steps = outcome.total(&Tally::calls) / 2;
    require(threads > 1 || digests[0] == digest_expected(size, steps, Random(arena.streams)),
            "a job overtook a better one");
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
