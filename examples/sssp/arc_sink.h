/* Where a file reader or a generator sends its graph. The receiver decides what to keep. */
#ifndef SSSP_ARC_SINK_H
#define SSSP_ARC_SINK_H

#include <stdbool.h>
#include <stdint.h>

/* With both limits below 2^32, no path's length reaches UINT64_MAX. */
#define MAX_VERTICES UINT32_MAX
#define MAX_WEIGHT UINT32_MAX

typedef struct arc_sink {
    /* Called once, first. Returns NULL, or the reason why it cannot take a graph of this size. */
    const char *(*begin)(void *context, uint32_t vertices, uint64_t arcs);
    /* Called for each arc, no more often than announced. Vertices count from 0. */
    void (*add)(void *context, uint32_t tail, uint32_t head, uint32_t weight);
    void *context;
} arc_sink;

/* Sends the graph that `name` stands for to `sink`, or reports an error and returns false. */
typedef bool (*arc_source)(const char *name, const arc_sink *sink);

#endif
