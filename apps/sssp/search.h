/* Parallel single-source shortest paths. */
#ifndef SSSP_SEARCH_H
#define SSSP_SEARCH_H

#include "sssp/distance.h"
#include "sssp/graph.h"

/* Fills in every vertex's distance from `source`. Threads and slack change only the speed. */
bool search_run(const sparse_graph *graph, uint32_t source, unsigned threads, uint64_t slack,
                atomic_distance *distances);

#endif
