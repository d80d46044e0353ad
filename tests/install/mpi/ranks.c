/* Each rank adds an item, and all must pop the last rank's. */
#include <logfunnel_mpi.h>
#include <stdlib.h>

int main(void)
{
    int self = 0;
    int ranks = 0;
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &self);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    logfunnel_mpi *queue = NULL;
    logfunnel_item item = {(uint64_t)self, (uint64_t)self};
    bool popped = logfunnel_mpi_create(MPI_COMM_WORLD, NULL, &queue) == LOGFUNNEL_OK &&
                  logfunnel_mpi_apply(queue, LOGFUNNEL_OP_INSERT, &item, 1, NULL) == LOGFUNNEL_OK &&
                  logfunnel_mpi_pop(queue, &item) == LOGFUNNEL_OK;
    logfunnel_mpi_destroy(queue);
    MPI_Finalize();
    return popped && item.id + 1 == (uint64_t)ranks ? EXIT_SUCCESS : EXIT_FAILURE;
}
