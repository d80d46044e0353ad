#include "paths_search.h"

#include "sssp/search.h"
#include "sssp/slack.h"

_Static_assert(sizeof(atomic_distance) == sizeof(uint64_t), "a distance is a plain word");

bool paths_search(const sparse_graph *graph, unsigned threads, uint64_t *distances)
{
    return search_run(graph, 0, threads, slack_choose(graph), (atomic_distance *)distances);
}
