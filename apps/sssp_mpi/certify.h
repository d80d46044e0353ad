/* Proves the distances on all ranks right or wrong, without the queue. */
#ifndef SSSP_MPI_CERTIFY_H
#define SSSP_MPI_CERTIFY_H

#include "sssp/distance.h"
#include "sssp_mpi/part.h"

/* Collective: tells whether these are the shortest distances from `source`, or reports a flaw. */
bool certify_distances(const graph_part *part, uint32_t source, const atomic_distance *distances);

#endif
