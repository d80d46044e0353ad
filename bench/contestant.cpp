#include "contestant.h"

namespace bench
{

const Entry *Contestant::entry(const std::string &workload) const
{
    for (const Entry &candidate : entries) {
        if (candidate.workload == workload) {
            return &candidate;
        }
    }
    return nullptr;
}

const std::vector<Contestant> &contestant_list()
{
    static const std::vector<Contestant> list = {contestant_funnel(), contestant_locked_heap()};
    return list;
}

} // namespace bench
