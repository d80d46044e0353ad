/* MPI's results go unchecked in this program: the default error handler ends all ranks. */
#include "sssp_mpi/world.h"

#include <limits.h>
#include <string.h>

#include "common/error.h"

static char held[2 * PATH_MAX];
static FILE *holder;

bool world_begin(int *argc, char ***argv)
{
    int level = MPI_THREAD_SINGLE;
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &level);
    holder = fmemopen(held, sizeof held - 1, "w");
    error_divert(holder);
    return world_agree(level >= MPI_THREAD_FUNNELED || error_report("this MPI allows no threads"));
}

/* The last rank with a message speaks, since the root may only be echoing another's failure. */
void world_end(void)
{
    error_divert(NULL);
    if (holder != NULL) {
        fclose(holder);
    }
    int speaker = held[0] != '\0' ? world_rank() : -1;
    MPI_Allreduce(MPI_IN_PLACE, &speaker, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
    if (speaker == world_rank()) {
        fprintf(stderr, "%.*s\n", (int)strcspn(held, "\n"), held);
    }
    MPI_Finalize();
}

int world_rank(void)
{
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

int world_size(void)
{
    int size = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    return size;
}

int world_neighbours(void)
{
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    int size = 0;
    MPI_Comm_size(machine, &size);
    MPI_Comm_free(&machine);
    return size;
}
