// At -O2, gcc picks the better child with no branch, which wins while the heap is in the cache.
#include "locked_std.h"

namespace bench
{
namespace
{

struct BuildO2;

} // namespace

std::unique_ptr<Queue> locked_std_o2_make(const Setup &setup)
{
    return std::make_unique<LockedStd<BuildO2>>(setup.hinted ? setup.size : 0);
}

std::unique_ptr<JobQueue> locked_std_o2_make_jobs(const Setup &setup)
{
    return std::make_unique<LockedStdJobs<BuildO2>>(setup.size);
}

std::unique_ptr<TextQueue> locked_std_o2_make_words(const Setup &setup)
{
    return std::make_unique<LockedStdWords<BuildO2>>(setup.size);
}

} // namespace bench
