// The parts of the benchmark. One process runs one of them.
#ifndef BENCH_PARTS_H
#define BENCH_PARTS_H

#include "contestant.h"
#include "report.h"

namespace bench
{

// Contestants that are not queues of their own.
constexpr const char *batched_suffix = "-batched";
constexpr const char *limit_name = "limit";
constexpr const char *boost_name = "boost";

struct Part {
    const char *name;
    void (*run)(const Options &, Report &);
    std::vector<uint64_t> sizes; // by default
};

void part_throughput(const Options &options, Report &report);
void part_curve(const Options &options, Report &report);
void part_rank(const Options &options, Report &report);
void part_transfer(const Options &options, Report &report);
void part_latency(const Options &options, Report &report);
void part_memory(const Options &options, Report &report);
void part_woken(const Options &options, Report &report);
void part_paced(const Options &options, Report &report);
void part_reserve(const Options &options, Report &report);
void part_stripes(const Options &options, Report &report);
void part_scaling(const Options &options, Report &report);
void part_instructions(const Options &options, Report &report);
void part_paths(const Options &options, Report &report);

const std::vector<Part> &part_list();

// logfunnel on its defaults: the linked build, or the two that are compared.
inline std::vector<const Contestant *> part_funnels(const Options &options)
{
    std::vector<const Contestant *> funnels;
    for (const Contestant &contestant : contestant_list()) {
        if (contestant.leading_funnel() && options.wants(contestant.name)) {
            funnels.push_back(&contestant);
        }
    }
    return funnels;
}

inline Setup part_setup(const Options &options, uint64_t size, bool hinted)
{
    return {size, options.threads.back(), options.levels, options.paper_levels, hinted};
}

} // namespace bench

#endif
