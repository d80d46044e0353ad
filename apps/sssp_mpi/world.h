/* The ranks of this run, and how they fail together. */
#ifndef SSSP_MPI_WORLD_H
#define SSSP_MPI_WORLD_H

#include <mpi.h>
#include <stdbool.h>

enum { ROOT = 0 }; /* the rank that reads and prints */

/* Starts MPI. From here on, error messages are held back until world_end. */
bool world_begin(int *argc, char ***argv);

/* Collective: prints one of the messages held on any rank, and ends MPI. */
void world_end(void);

int world_rank(void);
int world_size(void);

/* Collective: the number of ranks on this rank's machine. */
int world_neighbours(void);

/* Collective: tells whether `ok` holds on every rank. */
static inline bool world_agree(bool ok)
{
    int all = ok;
    MPI_Allreduce(MPI_IN_PLACE, &all, 1, MPI_INT, MPI_LAND, MPI_COMM_WORLD);
    return ok && all;
}

#endif
