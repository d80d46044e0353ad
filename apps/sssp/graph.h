/* A directed graph in compressed sparse rows. */
#ifndef SSSP_GRAPH_H
#define SSSP_GRAPH_H

#include "sssp/input.h"
#include "sssp/scale.h"

typedef struct graph_arc {
    uint32_t head;
    uint32_t weight; /* in the units of the scale, unless that is floating */
} graph_arc;

typedef struct sparse_graph {
    uint32_t vertex_count;
    uint32_t arc_count;
    uint32_t *offsets; /* the arcs out of v are arcs[offsets[v]..offsets[v + 1]) */
    graph_arc *arcs;
    double *reals; /* each arc's weight if the scale is floating, or NULL */
    graph_labels labels;
    weight_scale scale;
} sparse_graph;

/* Builds the graph that `input` names. After success the caller must call graph_free. */
bool graph_load(sparse_graph *graph, const graph_input *input);
void graph_free(sparse_graph *graph);

/* The tail of an arc that belongs to another part of the graph. Its weight still sets the scale. */
#define TAIL_ELSEWHERE MAX_VERTICES

typedef bool (*graph_feed)(const void *context, const arc_sink *sink);

/* As graph_load, for the arcs that `feed` sends, and within `memory` bytes. */
bool graph_collect(sparse_graph *graph, graph_feed feed, const void *context, uint64_t memory);

static inline const graph_arc *graph_arcs_begin(const sparse_graph *graph, uint64_t vertex)
{
    return graph->arcs + graph->offsets[vertex];
}

static inline const graph_arc *graph_arcs_end(const sparse_graph *graph, uint64_t vertex)
{
    return graph_arcs_begin(graph, vertex + 1);
}

/* The length of a path of length `distance` followed by `arc`. */
static inline uint64_t graph_extend(const sparse_graph *graph, uint64_t distance,
                                    const graph_arc *arc)
{
    if (graph->reals == NULL) {
        return distance + arc->weight;
    }
    return scale_to_bits(scale_from_bits(distance) + graph->reals[arc - graph->arcs]);
}

#endif
