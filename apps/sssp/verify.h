/* Proves distances right or wrong, without the queue. */
#ifndef SSSP_VERIFY_H
#define SSSP_VERIFY_H

#include "sssp/distance.h"
#include "sssp/graph.h"

/* Tells whether these are the shortest distances from `source`, and reports the first flaw. */
bool verify_distances(const sparse_graph *graph, uint32_t source, const atomic_distance *distances);

#endif
