/*
 * The root reads the graph and broadcasts it in parcels, from which each rank keeps its own arcs.
 * All ranks see all weights, so they arrive at the same scale.
 */
#include "sssp_mpi/part.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/memory.h"
#include "sssp_mpi/world.h"

enum { PARCEL_ARCS = 1 << 14 };

typedef enum { PARCEL_BEGIN, PARCEL_MORE, PARCEL_LAST, PARCEL_FAILURE } parcel_kind;

typedef struct parcel_label {
    parcel_kind kind;
    uint32_t vertices;
    uint64_t arcs; /* in the parcel; at the beginning, the bound for the whole graph */
} parcel_label;

typedef struct parcel_arc {
    uint32_t tail;
    uint32_t head;
    double weight;
} parcel_arc;

typedef struct part_loader {
    graph_part *part;
    const graph_input *input;
    const arc_sink *sink; /* builds this rank's part */
    parcel_label label;
    parcel_arc *arcs;
    bool refused; /* by any rank, and all know it */
} part_loader;

static const char *loader_keep_arcs(const part_loader *loader)
{
    const partition *blocks = &loader->part->blocks;
    const char *refusal = NULL;
    for (size_t i = 0; refusal == NULL && i < loader->label.arcs; i++) {
        parcel_arc arc = loader->arcs[i];
        uint32_t tail =
            partition_owns(blocks, arc.tail) ? partition_place(blocks, arc.tail) : TAIL_ELSEWHERE;
        refusal = loader->sink->add(loader->sink->context, tail, arc.head, arc.weight);
    }
    return refusal;
}

static const char *loader_unpack(const part_loader *loader)
{
    const parcel_label *label = &loader->label;
    const arc_sink *sink = loader->sink;
    partition *blocks = &loader->part->blocks;
    if (label->kind == PARCEL_BEGIN) {
        *blocks = partition_choose(label->vertices);
        return sink->begin(sink->context, partition_share(blocks, label->vertices),
                           label->arcs / blocks->ranks);
    }
    MPI_Bcast(loader->arcs, (int)(label->arcs * sizeof *loader->arcs), MPI_BYTE, ROOT,
              MPI_COMM_WORLD);
    if (label->kind == PARCEL_LAST) {
        loader->part->whole.vertex_count = label->vertices;
        sink->label(sink->context,
                    &(graph_labels){.count = partition_share(blocks, label->vertices)});
    }
    return loader_keep_arcs(loader);
}

/* Collective: passes the root's parcel to every rank. Tells whether all took it. */
static bool loader_deliver(part_loader *loader)
{
    MPI_Bcast(&loader->label, sizeof loader->label, MPI_BYTE, ROOT, MPI_COMM_WORLD);
    if (loader->label.kind == PARCEL_FAILURE) {
        return false;
    }
    const char *refusal = loader_unpack(loader);
    loader->label.arcs = 0;
    loader->refused =
        !world_agree(refusal == NULL || error_report("%s: %s", loader->input->file.name, refusal));
    return !loader->refused;
}

static const char *root_send(part_loader *loader, parcel_kind kind)
{
    loader->label.kind = kind;
    return loader_deliver(loader) ? NULL : "a rank cannot take its part";
}

static const char *root_begin(void *context, uint32_t vertices, uint64_t arcs)
{
    part_loader *loader = context;
    loader->label = (parcel_label){.vertices = vertices, .arcs = arcs};
    return root_send(loader, PARCEL_BEGIN);
}

static const char *root_add(void *context, uint32_t tail, uint32_t head, double weight)
{
    part_loader *loader = context;
    loader->arcs[loader->label.arcs++] = (parcel_arc){tail, head, weight};
    return loader->label.arcs == PARCEL_ARCS ? root_send(loader, PARCEL_MORE) : NULL;
}

static void root_label(void *context, const graph_labels *labels)
{
    part_loader *loader = context;
    loader->label.vertices = labels->count;
    loader->part->whole.labels = *labels;
}

static bool loader_read(part_loader *loader)
{
    bool read = input_send(loader->input, &(arc_sink){root_begin, root_add, root_label, loader});
    return !loader->refused && root_send(loader, read ? PARCEL_LAST : PARCEL_FAILURE) == NULL;
}

static bool loader_listen(part_loader *loader)
{
    while (loader_deliver(loader)) {
        if (loader->label.kind == PARCEL_LAST) {
            return true;
        }
    }
    return false;
}

static bool loader_feed(const void *context, const arc_sink *sink)
{
    part_loader loader = *(const part_loader *)context;
    loader.sink = sink;
    loader.arcs = memory_array(PARCEL_ARCS, sizeof *loader.arcs);
    bool fed = world_agree(loader.arcs != NULL) &&
               (world_rank() == ROOT ? loader_read(&loader) : loader_listen(&loader));
    free(loader.arcs);
    return fed;
}

bool part_load(graph_part *part, const graph_input *input)
{
    *part = (graph_part){0};
    uint64_t memory = memory_total() / (uint64_t)world_neighbours();
    part_loader loader = {.part = part, .input = input};
    bool built = graph_collect(&part->own, loader_feed, &loader, memory);
    if (world_agree(built)) {
        return true;
    }
    if (built) {
        graph_free(&part->own);
    }
    graph_free(&part->whole);
    return false;
}

void part_free(graph_part *part)
{
    graph_free(&part->own);
    graph_free(&part->whole);
}
