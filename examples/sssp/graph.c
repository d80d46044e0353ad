#include "sssp/graph.h"

#include <stdlib.h>

#include "common/memory.h"

typedef struct listed_arc {
    uint32_t tail;
    graph_arc arc;
} listed_arc;

/* The arcs in the order in which they came. */
typedef struct arc_list {
    uint32_t vertex_count;
    uint32_t arc_count;
    listed_arc *arcs;
} arc_list;

enum {
    PEAK_BYTES_PER_VERTEX = sizeof(uint32_t) + sizeof(uint64_t), /* an offset and a distance */
    PEAK_BYTES_PER_ARC = sizeof(listed_arc) + sizeof(graph_arc)  /* both copies, while sorting */
};

static const char *list_begin(void *context, uint32_t vertices, uint64_t arcs)
{
    arc_list *list = context;
    if (arcs > UINT32_MAX) {
        return "the graph has more than 4294967295 arcs";
    }
    /* Linux grants more memory than it has, and kills the process that then uses it. */
    if ((uint64_t)vertices * PEAK_BYTES_PER_VERTEX + arcs * PEAK_BYTES_PER_ARC > memory_total()) {
        return "the graph needs more memory than this machine has";
    }
    list->vertex_count = vertices;
    list->arcs = memory_array(arcs, sizeof *list->arcs);
    return list->arcs == NULL ? "the graph does not fit in memory" : NULL;
}

static void list_add(void *context, uint32_t tail, uint32_t head, uint32_t weight)
{
    arc_list *list = context;
    list->arcs[list->arc_count++] = (listed_arc){tail, {head, weight}};
}

/* A counting sort by tail. Each offset starts at its row's end, and falls as the row fills. */
static void graph_fill(sparse_graph *graph, const arc_list *list)
{
    for (size_t i = 0; i < list->arc_count; i++) {
        graph->offsets[list->arcs[i].tail]++;
    }
    for (size_t vertex = 0; vertex < list->vertex_count; vertex++) {
        graph->offsets[vertex + 1] += graph->offsets[vertex];
    }
    for (size_t i = list->arc_count; i-- > 0;) {
        graph->arcs[--graph->offsets[list->arcs[i].tail]] = list->arcs[i].arc;
    }
}

static bool graph_build(sparse_graph *graph, const arc_list *list)
{
    *graph = (sparse_graph){.vertex_count = list->vertex_count, .arc_count = list->arc_count};
    graph->offsets = memory_array((size_t)list->vertex_count + 1, sizeof *graph->offsets);
    graph->arcs = memory_array(list->arc_count, sizeof *graph->arcs);
    if (graph->offsets == NULL || graph->arcs == NULL) {
        graph_free(graph);
        return false;
    }
    graph_fill(graph, list);
    return true;
}

bool graph_load(sparse_graph *graph, arc_source source, const char *name)
{
    arc_list list = {0};
    arc_sink sink = {list_begin, list_add, &list};
    bool loaded = source(name, &sink) && graph_build(graph, &list);
    free(list.arcs);
    return loaded;
}

void graph_free(sparse_graph *graph)
{
    free(graph->offsets);
    free(graph->arcs);
}
