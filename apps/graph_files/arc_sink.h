/* Where a file reader or a generator sends its graph. The receiver decides what to keep. */
#ifndef GRAPH_FILES_ARC_SINK_H
#define GRAPH_FILES_ARC_SINK_H

#include "graph_files/labels.h"

#define MAX_VERTICES UINT32_MAX
#define MAX_WEIGHT 1e280 /* so that no sum of distances overflows a double */
#define BEYOND_MEMORY "the graph needs more memory than this machine has or allows"

/* `begin` and `add` return NULL, or the reason why the receiver cannot take the graph. */
typedef struct arc_sink {
    /* Called once, first, with the vertices and arcs to expect; both are 0 if unknown. */
    const char *(*begin)(void *context, uint32_t vertices, uint64_t arcs);
    /* Called for each arc. Vertices count from 0, and weights go from 0 to MAX_WEIGHT. */
    const char *(*add)(void *context, uint32_t tail, uint32_t head, double weight);
    /* Called last for a table, with the true count of vertices. The receiver frees the labels. */
    void (*label)(void *context, const graph_labels *labels);
    void *context;
} arc_sink;

#endif
