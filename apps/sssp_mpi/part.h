/* One rank's part of a graph: the arcs out of the vertices that it owns. */
#ifndef SSSP_MPI_PART_H
#define SSSP_MPI_PART_H

#include "sssp/graph.h"
#include "sssp_mpi/partition.h"

typedef struct graph_part {
    partition blocks;
    sparse_graph own;   /* its tails are places, and its heads are vertices of the whole */
    sparse_graph whole; /* no arcs: only the vertex count and, on the root, the labels */
} graph_part;

/* Collective. Only the root opens the input. After success the caller must call part_free. */
bool part_load(graph_part *part, const graph_input *input);
void part_free(graph_part *part);

#endif
