/* A program that knows only the headers of 0.2 runs on today's MPI library. */
#include "0.2/logfunnel.h"
#include "0.2/logfunnel_mpi.h"
#include "fence.h"
#include "runner.h"

_Static_assert(LOGFUNNEL_VERSION_MINOR == 2, "today's header has crept in");

#define assert_ok(call) cr_assert_eq(call, LOGFUNNEL_OK)

static int first_rank(void *context, uint64_t id)
{
    (void)context;
    (void)id;
    return 0;
}

Test(old_program_0_2, its_configs_items_and_entries_work_across_ranks)
{
    logfunnel_config local = LOGFUNNEL_CONFIG_INIT;
    logfunnel_mpi_config config = LOGFUNNEL_MPI_CONFIG_INIT;
    local.ties = LOGFUNNEL_TIES_BY_SECOND;
    local.flags = LOGFUNNEL_WITH_VALUES;
    config.local = fenced_copy(&local, sizeof local);
    config.owner = first_rank;
    config.round_items = 2;
    logfunnel_mpi *queue = NULL;
    assert_ok(logfunnel_mpi_create(MPI_COMM_WORLD, fenced_copy(&config, sizeof config), &queue));
    int self = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &self);
    const size_t is_owner = self == logfunnel_mpi_owner(queue, 1);
    cr_assert_eq(is_owner, self == 0);

    const logfunnel_entry batch[] = {{1, 9, 1, 10}, {2, 9, 2, 20}};
    logfunnel_entry *entries = fenced_copy(batch, sizeof batch);
    logfunnel_entry *last = &entries[1];
    size_t count = 0;
    assert_ok(logfunnel_mpi_apply_entries(queue, LOGFUNNEL_OP_PUT, entries, 2, NULL));
    cr_assert(logfunnel_mpi_pop_entry(queue, last) == LOGFUNNEL_OK && last->value == 20);
    cr_assert(logfunnel_mpi_peek_entry(queue, last) == LOGFUNNEL_OK && last->value == 10);
    assert_ok(logfunnel_mpi_pop_relaxed_entries(queue, 0, last, 1, &count));
    cr_assert(count == is_owner && last->second == 1);

    const logfunnel_item pair[] = {{1, 30}, {2, 10}};
    logfunnel_item *items = fenced_copy(pair, sizeof pair);
    uint64_t size = 0;
    assert_ok(logfunnel_mpi_apply(queue, LOGFUNNEL_OP_PUT, items, 2, NULL));
    cr_assert(logfunnel_mpi_size(queue, &size) == LOGFUNNEL_OK && size == 2);
    cr_assert(logfunnel_mpi_pop(queue, &items[1]) == LOGFUNNEL_OK && items[1].id == 1);
    cr_assert(logfunnel_mpi_peek(queue, &items[1]) == LOGFUNNEL_OK && items[1].id == 2);
    cr_assert_eq(logfunnel_size(logfunnel_mpi_local(queue)), is_owner);
    assert_ok(logfunnel_mpi_pop_relaxed_many(queue, 0, &items[1], 1, &count));
    cr_assert_eq(count, is_owner);
    logfunnel_mpi_destroy(queue);
}
