/*
 * The check walks from the source along tight arcs: those whose weight is exactly the difference of
 * their ends' distances. If the walk visits every reached vertex, each distance is the length of a
 * real path, so none is too small. If no arc out of those vertices shortens a path, none is too
 * large. Asking only for a tight arc into each vertex would let a zero-weight cycle vouch for
 * itself.
 */
#include "sssp/verify.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/memory.h"

typedef struct tight_walk {
    const sparse_graph *graph;
    const atomic_distance *distances;
    bool *visited;
    uint32_t *pending; /* visited vertices whose arcs are still to be checked */
    size_t pending_count;
} tight_walk;

static void walk_visit(tight_walk *walk, uint32_t vertex)
{
    if (!walk->visited[vertex]) {
        walk->visited[vertex] = true;
        walk->pending[walk->pending_count++] = vertex;
    }
}

/* A visited vertex's distance is the length of a simple path, so the sum cannot overflow. */
static bool walk_check_arcs(tight_walk *walk, uint32_t tail)
{
    const graph_arc *end = graph_arcs_end(walk->graph, tail);
    for (const graph_arc *arc = graph_arcs_begin(walk->graph, tail); arc < end; arc++) {
        uint64_t through = graph_extend(walk->graph, walk->distances[tail], arc);
        uint64_t claimed = walk->distances[arc->head];
        if (through < claimed) {
            return error_report("wrong distances: arc %s -> %s shortens a path",
                                labels_show(&walk->graph->labels, tail).text,
                                labels_show(&walk->graph->labels, arc->head).text);
        }
        if (through == claimed) {
            walk_visit(walk, arc->head);
        }
    }
    return true;
}

static bool walk_check(tight_walk *walk, uint32_t source)
{
    if (walk->distances[source] != 0) {
        return error_report("wrong distances: the source is not at 0");
    }
    walk_visit(walk, source);
    while (walk->pending_count > 0) {
        if (!walk_check_arcs(walk, walk->pending[--walk->pending_count])) {
            return false;
        }
    }
    for (uint32_t vertex = 0; vertex < walk->graph->vertex_count; vertex++) {
        if (walk->distances[vertex] != UNREACHED && !walk->visited[vertex]) {
            return error_report("wrong distances: no path of tight arcs leads to vertex %s",
                                labels_show(&walk->graph->labels, vertex).text);
        }
    }
    return true;
}

bool verify_distances(const sparse_graph *graph, uint32_t source, const atomic_distance *distances)
{
    tight_walk walk = {.graph = graph, .distances = distances};
    walk.visited = memory_array(graph->vertex_count, sizeof *walk.visited);
    walk.pending = memory_array(graph->vertex_count, sizeof *walk.pending);
    bool right = walk.visited != NULL && walk.pending != NULL && walk_check(&walk, source);
    free(walk.visited);
    free(walk.pending);
    return right;
}
