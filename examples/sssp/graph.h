/* A directed graph in compressed sparse rows. */
#ifndef SSSP_GRAPH_H
#define SSSP_GRAPH_H

#include "sssp/arc_sink.h"

typedef struct graph_arc {
    uint32_t head;
    uint32_t weight;
} graph_arc;

typedef struct sparse_graph {
    uint32_t vertex_count;
    uint32_t arc_count;
    uint32_t *offsets; /* the arcs out of v are arcs[offsets[v]..offsets[v + 1]) */
    graph_arc *arcs;
} sparse_graph;

/* Builds the graph that `source` sends. After success the caller must call graph_free. */
bool graph_load(sparse_graph *graph, arc_source source, const char *name);
void graph_free(sparse_graph *graph);

static inline const graph_arc *graph_arcs_begin(const sparse_graph *graph, uint64_t vertex)
{
    return graph->arcs + graph->offsets[vertex];
}

static inline const graph_arc *graph_arcs_end(const sparse_graph *graph, uint64_t vertex)
{
    return graph_arcs_begin(graph, vertex + 1);
}

#endif
