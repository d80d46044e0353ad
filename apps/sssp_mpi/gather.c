#include "sssp_mpi/gather.h"

#include <stdlib.h>

#include "common/output.h"
#include "sssp_mpi/world.h"

enum { BATCH_VERTICES = 4096 };

typedef struct distance_writer {
    const graph_part *part;
    const atomic_distance *distances;
    uint32_t *order; /* on the root, if the vertices are not in the order of their ids */
    FILE *stream;    /* on the root */
} distance_writer;

search_summary gather_summary(const graph_part *part, const atomic_distance *distances)
{
    search_summary summary = report_summarize(&part->own, distances);
    if (world_rank() != ROOT) {
        MPI_Send(&summary, sizeof summary, MPI_BYTE, ROOT, 0, MPI_COMM_WORLD);
        return summary;
    }
    for (int rank = ROOT + 1; rank < world_size(); rank++) {
        search_summary other;
        MPI_Recv(&other, sizeof other, MPI_BYTE, rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        report_merge(&summary, &other);
    }
    return summary;
}

/* The root names the vertices. Each one's owner answers with its distance, and the rest with 0. */
static void writer_write_batch(const distance_writer *writer, uint32_t first, uint32_t count)
{
    const graph_part *part = writer->part;
    uint32_t vertices[BATCH_VERTICES];
    for (uint32_t i = 0; i < count; i++) {
        vertices[i] = writer->order != NULL ? writer->order[first + i] : first + i;
    }
    MPI_Bcast(vertices, (int)count, MPI_UINT32_T, ROOT, MPI_COMM_WORLD);
    uint64_t own[BATCH_VERTICES] = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (partition_owns(&part->blocks, vertices[i])) {
            own[i] = writer->distances[partition_place(&part->blocks, vertices[i])];
        }
    }
    uint64_t all[BATCH_VERTICES];
    MPI_Reduce(own, all, (int)count, MPI_UINT64_T, MPI_BOR, ROOT, MPI_COMM_WORLD);
    for (uint32_t i = 0; writer->stream != NULL && i < count; i++) {
        report_write_line(writer->stream, &part->own.scale, &part->whole.labels, vertices[i],
                          all[i]);
    }
}

static bool writer_open(distance_writer *writer, const char *path)
{
    if (writer->part->whole.labels.ids != NULL) {
        writer->order = report_order(&writer->part->whole);
        if (writer->order == NULL) {
            return false;
        }
    }
    writer->stream = output_open(path);
    return writer->stream != NULL;
}

bool gather_write_distances(const char *path, const graph_part *part,
                            const atomic_distance *distances)
{
    distance_writer writer = {.part = part, .distances = distances};
    bool opened = world_agree(world_rank() != ROOT || writer_open(&writer, path));
    for (uint32_t done = 0; opened && done < part->whole.vertex_count;) {
        uint32_t left = part->whole.vertex_count - done;
        uint32_t count = left < BATCH_VERTICES ? left : BATCH_VERTICES;
        writer_write_batch(&writer, done, count);
        done += count;
    }
    free(writer.order);
    return opened && world_agree(writer.stream == NULL || output_finish(writer.stream, path));
}
