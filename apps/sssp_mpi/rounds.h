/* Single-source shortest paths across the ranks. */
#ifndef SSSP_MPI_ROUNDS_H
#define SSSP_MPI_ROUNDS_H

#include "sssp/distance.h"
#include "sssp_mpi/part.h"

typedef struct search_traffic {
    uint64_t rounds;
    uint64_t bytes; /* of the items that all ranks sent to other ranks */
} search_traffic;

/* Collective: fills in the distance at each of this rank's places. All give the same slack. */
bool rounds_search(const graph_part *part, uint32_t source, unsigned threads, uint64_t slack,
                   atomic_distance *distances, search_traffic *traffic);

#endif
