/*
 * The search goes in rounds. The ranks find the nearest vertex of all; each expands its own
 * vertices within the slack of that one; then they trade the offers for each other's vertices.
 * It ends when no rank's queue holds anything.
 */
#include "sssp_mpi/rounds.h"

#include <logfunnel_mpi.h>
#include <stdlib.h>

#include "common/error.h"
#include "sssp_mpi/expand.h"
#include "sssp_mpi/world.h"

enum {
    LOCALITY_BITS = 14,   /* neighbours tend to have close numbers: keep them together */
    ROUND_ITEMS = 1 << 16 /* routing buffers of 3 MB */
};

static int vertex_owner(void *blocks, uint64_t vertex)
{
    return (int)partition_owner(blocks, (uint32_t)vertex);
}

static logfunnel_status queue_create(partition *blocks, unsigned threads, logfunnel_mpi **queue)
{
    logfunnel_config local = LOGFUNNEL_CONFIG_INIT;
    local.order = LOGFUNNEL_MIN_FIRST;
    local.threads = threads;
    local.locality_bits = LOCALITY_BITS;

    logfunnel_mpi_config config = LOGFUNNEL_MPI_CONFIG_INIT;
    config.local = &local;
    config.owner = vertex_owner;
    config.owner_context = blocks;
    config.round_items = ROUND_ITEMS;
    return logfunnel_mpi_create(MPI_COMM_WORLD, &config, queue);
}

static bool status_check(logfunnel_status status)
{
    return status == LOGFUNNEL_OK ||
           error_report("the search failed: %s", logfunnel_strerror(status));
}

static bool queue_offer(logfunnel_mpi *queue, const logfunnel_item *items, size_t count)
{
    return status_check(logfunnel_mpi_apply(queue, LOGFUNNEL_OP_OFFER, items, count, NULL));
}

static bool rounds_run(logfunnel_mpi *queue, expansion *work, uint64_t slack,
                       search_traffic *traffic)
{
    for (;;) {
        logfunnel_item nearest;
        logfunnel_status status = logfunnel_mpi_peek(queue, &nearest);
        if (status != LOGFUNNEL_OK) {
            return status == LOGFUNNEL_EMPTY || status_check(status);
        }
        uint64_t horizon =
            slack < UINT64_MAX - nearest.priority ? nearest.priority + slack : UINT64_MAX;
        if (!world_agree(expand_round(work, horizon) && status_check(work->status)) ||
            !queue_offer(queue, work->outbox, work->outbox_count)) {
            return false;
        }
        traffic->rounds++;
        traffic->bytes += work->outbox_count * sizeof *work->outbox;
    }
}

bool rounds_search(const graph_part *part, uint32_t source, unsigned threads, uint64_t slack,
                   atomic_distance *distances, search_traffic *traffic)
{
    for (uint32_t place = 0; place < part->own.vertex_count; place++) {
        atomic_init(&distances[place], UNREACHED);
    }
    *traffic = (search_traffic){0};
    partition blocks = part->blocks;
    logfunnel_mpi *queue = NULL;
    if (!status_check(queue_create(&blocks, threads, &queue))) {
        return false;
    }
    expansion work = {.part = part,
                      .distances = distances,
                      .queue = logfunnel_mpi_local(queue),
                      .threads = threads,
                      .outbox_lock = PTHREAD_MUTEX_INITIALIZER};
    logfunnel_item start = {source, 0};
    bool searched = queue_offer(queue, &start, partition_owns(&blocks, source) ? 1 : 0) &&
                    rounds_run(queue, &work, slack, traffic);
    free(work.outbox);
    logfunnel_mpi_destroy(queue);
    MPI_Allreduce(MPI_IN_PLACE, &traffic->bytes, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
    return searched;
}
