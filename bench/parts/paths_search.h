/* The search of apps/sssp for C++, which cannot read that program's atomic types. */
#ifndef BENCH_PATHS_SEARCH_H
#define BENCH_PATHS_SEARCH_H

#ifdef __cplusplus
extern "C" {
#endif

#include "sssp/graph.h"

/* Fills in every vertex's distance from vertex 0, with the example's default slack. */
bool paths_search(const sparse_graph *graph, unsigned threads, uint64_t *distances);

#ifdef __cplusplus
}
#endif

#endif
