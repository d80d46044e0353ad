// At -O3, gcc picks the better child with a branch, so on a large heap the misses overlap.
#include "locked_std.h"

namespace bench
{
namespace
{

struct BuildO3;

} // namespace

std::unique_ptr<Queue> locked_std_o3_make(const Setup &setup)
{
    return std::make_unique<LockedStd<BuildO3>>(setup.hinted ? setup.size : 0);
}

std::unique_ptr<JobQueue> locked_std_o3_make_jobs(const Setup &setup)
{
    return std::make_unique<LockedStdJobs<BuildO3>>(setup.size);
}

std::unique_ptr<TextQueue> locked_std_o3_make_words(const Setup &setup)
{
    return std::make_unique<LockedStdWords<BuildO3>>(setup.size);
}

} // namespace bench
