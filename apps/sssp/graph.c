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
    uint64_t room;
    uint64_t memory;
    listed_arc *arcs;
    double *reals; /* all weights, from the moment that one is no whole number of 32 bits */
    graph_labels labels;
    weight_scale scale;
} arc_list;

enum {
    PEAK_BYTES_PER_VERTEX = sizeof(uint32_t) + sizeof(uint64_t), /* an offset and a distance */
    PEAK_BYTES_PER_ARC = sizeof(listed_arc) + sizeof(graph_arc)  /* both copies, while sorting */
};

static const char NO_MEMORY[] = "the graph does not fit in memory";

static const char *list_check_size(const arc_list *list, uint64_t arcs, bool real)
{
    if (arcs > UINT32_MAX) {
        return "the graph has more than 4294967295 arcs";
    }
    /* Linux grants more memory than it has, and kills the process that then uses it. */
    uint64_t arc_bytes = PEAK_BYTES_PER_ARC + (real ? 2 * sizeof *list->reals : 0);
    if ((uint64_t)list->vertex_count * PEAK_BYTES_PER_VERTEX + arcs * arc_bytes > list->memory) {
        return BEYOND_MEMORY;
    }
    return NULL;
}

static const char *list_begin(void *context, uint32_t vertices, uint64_t arcs)
{
    arc_list *list = context;
    list->vertex_count = vertices;
    const char *refusal = list_check_size(list, arcs, false);
    if (refusal != NULL) {
        return refusal;
    }
    list->room = arcs;
    list->arcs = memory_array(arcs, sizeof *list->arcs);
    return list->arcs == NULL ? NO_MEMORY : NULL;
}

/* Grows by a quarter: enough for linear time, with little asked for that is never used. */
static const char *list_grow(arc_list *list)
{
    uint64_t room = list->room + list->room / 4 + 1;
    if (room > UINT32_MAX && list->room < UINT32_MAX) {
        room = UINT32_MAX;
    }
    const char *refusal = list_check_size(list, room, list->reals != NULL);
    if (refusal != NULL) {
        return refusal;
    }
    listed_arc *arcs = reallocarray(list->arcs, room, sizeof *arcs);
    if (arcs == NULL) {
        return NO_MEMORY;
    }
    list->arcs = arcs;
    if (list->reals != NULL) {
        double *reals = reallocarray(list->reals, room, sizeof *reals);
        if (reals == NULL) {
            return NO_MEMORY;
        }
        list->reals = reals;
    }
    list->room = room;
    return NULL;
}

static const char *list_start_reals(arc_list *list)
{
    const char *refusal = list_check_size(list, list->room, true);
    if (refusal != NULL) {
        return refusal;
    }
    list->reals = memory_array(list->room, sizeof *list->reals);
    if (list->reals == NULL) {
        return NO_MEMORY;
    }
    for (size_t i = 0; i < list->arc_count; i++) {
        list->reals[i] = list->arcs[i].arc.weight;
    }
    return NULL;
}

static const char *list_add(void *context, uint32_t tail, uint32_t head, double weight)
{
    arc_list *list = context;
    const char *refusal = list->arc_count == list->room ? list_grow(list) : NULL;
    scale_admit(&list->scale, weight);
    if (refusal == NULL && list->reals == NULL &&
        (list->scale.floating || list->scale.decimals > 0)) {
        refusal = list_start_reals(list);
    }
    if (refusal != NULL || tail == TAIL_ELSEWHERE) {
        return refusal;
    }
    if (list->reals != NULL) {
        list->reals[list->arc_count] = weight;
    }
    list->arcs[list->arc_count++] =
        (listed_arc){tail, {head, list->reals == NULL ? (uint32_t)weight : 0}};
    return NULL;
}

static void list_label(void *context, const graph_labels *labels)
{
    arc_list *list = context;
    list->vertex_count = labels->count;
    list->labels = *labels;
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
        uint32_t place = --graph->offsets[list->arcs[i].tail];
        graph->arcs[place] = list->arcs[i].arc;
        if (list->reals != NULL && graph->reals != NULL) {
            graph->reals[place] = list->reals[i];
        } else if (list->reals != NULL) {
            graph->arcs[place].weight = scale_units(&list->scale, list->reals[i]);
        }
    }
}

static bool graph_build(sparse_graph *graph, const arc_list *list)
{
    *graph = (sparse_graph){.vertex_count = list->vertex_count,
                            .arc_count = list->arc_count,
                            .labels = list->labels,
                            .scale = list->scale};
    graph->offsets = memory_array((size_t)list->vertex_count + 1, sizeof *graph->offsets);
    graph->arcs = memory_array(list->arc_count, sizeof *graph->arcs);
    if (list->scale.floating) {
        graph->reals = memory_array(list->arc_count, sizeof *graph->reals);
    }
    if (graph->offsets == NULL || graph->arcs == NULL ||
        (list->scale.floating && graph->reals == NULL)) {
        graph_free(graph);
        return false;
    }
    graph_fill(graph, list);
    return true;
}

bool graph_collect(sparse_graph *graph, graph_feed feed, const void *context, uint64_t memory)
{
    arc_list list = {.memory = memory};
    arc_sink sink = {list_begin, list_add, list_label, &list};
    bool loaded = feed(context, &sink) && graph_build(graph, &list);
    free(list.arcs);
    free(list.reals);
    return loaded;
}

static bool feed_input(const void *input, const arc_sink *sink)
{
    return input_send(input, sink);
}

bool graph_load(sparse_graph *graph, const graph_input *input)
{
    return graph_collect(graph, feed_input, input, memory_total());
}

void graph_free(sparse_graph *graph)
{
    free(graph->offsets);
    free(graph->arcs);
    free(graph->reals);
    labels_free(&graph->labels);
}
