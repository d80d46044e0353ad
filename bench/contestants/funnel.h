// logfunnel, through its public interface.
#ifndef BENCH_FUNNEL_H
#define BENCH_FUNNEL_H

#include "build.h"
#include "contestant.h"

namespace bench
{

using FunnelHandle = std::unique_ptr<logfunnel, decltype(Build::destroy)>;

inline void require_ok(Status status)
{
    require(status == LOGFUNNEL_OK, logfunnel_strerror(status));
}

// What a user starts from: min-first, with values, and every other setting at its default.
logfunnel_config funnel_config(const Setup &setup);

FunnelHandle funnel_create(const Build &build, const logfunnel_config &config);

logfunnel_stats funnel_stats(const Build &build, logfunnel *queue);

// Throws unless the queue is sound, and its priorities sum to `checksum`.
void funnel_audit(const Build &build, logfunnel *queue, uint64_t checksum);

// Through the entry calls if the config keeps values, and else through the item calls.
std::unique_ptr<Queue> funnel_make(const Build &build, const logfunnel_config &config);

std::unique_ptr<JobQueue> funnel_make_jobs(const Build &build, const Setup &setup);
std::unique_ptr<TimerQueue> funnel_make_timers(const Build &build, const Setup &setup);
std::unique_ptr<TextQueue> funnel_make_words(const Build &build, const Setup &setup);
std::unique_ptr<TextQueue> funnel_make_frontier(const Build &build, const Setup &setup);

} // namespace bench

#endif
