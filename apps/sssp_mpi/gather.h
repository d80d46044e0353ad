/* Brings the results to the root. Both calls are collective. */
#ifndef SSSP_MPI_GATHER_H
#define SSSP_MPI_GATHER_H

#include "sssp/report.h"
#include "sssp_mpi/part.h"

/* On the root, the summary of the whole graph. */
search_summary gather_summary(const graph_part *part, const atomic_distance *distances);

/* As report_write_distances. The root writes, and holds one batch of distances at a time. */
bool gather_write_distances(const char *path, const graph_part *part,
                            const atomic_distance *distances);

#endif
