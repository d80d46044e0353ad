/* A program that knows only the headers of 0.1 runs on today's MPI library. */
#include "0.1/logfunnel.h"
#include "0.1/logfunnel_mpi.h"
#include "fence.h"
#include "runner.h"

_Static_assert(LOGFUNNEL_VERSION_MINOR == 1, "today's header has crept in");

Test(old_program, its_shorter_config_works_across_ranks)
{
    logfunnel_config local = LOGFUNNEL_CONFIG_INIT;
    logfunnel_mpi_config config = LOGFUNNEL_MPI_CONFIG_INIT;
    local.order = LOGFUNNEL_MIN_FIRST;
    config.local = fenced_copy(&local, sizeof local);
    config.round_items = 1;
    logfunnel_mpi *queue = NULL;
    cr_assert_eq(logfunnel_mpi_create(MPI_COMM_WORLD, fenced_copy(&config, sizeof config), &queue),
                 LOGFUNNEL_OK);

    const logfunnel_item batch[] = {{1, 30}, {2, 10}, {3, 20}};
    logfunnel_item *items = fenced_copy(batch, sizeof batch);
    logfunnel_item *last = &items[2];
    uint64_t size = 0;
    size_t count = 0;
    cr_assert_eq(logfunnel_mpi_apply(queue, LOGFUNNEL_OP_PUT, items, 3, NULL), LOGFUNNEL_OK);
    cr_assert(logfunnel_mpi_size(queue, &size) == LOGFUNNEL_OK && size == 3);
    cr_assert(logfunnel_mpi_peek(queue, last) == LOGFUNNEL_OK && last->id == 2);
    cr_assert(logfunnel_mpi_pop(queue, last) == LOGFUNNEL_OK && last->priority == 10);

    int self = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &self);
    cr_assert_eq(logfunnel_mpi_pop_relaxed_many(queue, 0, last, 1, &count), LOGFUNNEL_OK);
    cr_assert_eq(count, logfunnel_mpi_owner(queue, 3) == self);
    cr_assert_eq(logfunnel_size(logfunnel_mpi_local(queue)), logfunnel_mpi_owner(queue, 1) == self);
    logfunnel_mpi_destroy(queue);
}
