/* The output of a search. */
#ifndef SSSP_REPORT_H
#define SSSP_REPORT_H

#include <stdio.h>

#include "sssp/distance.h"
#include "sssp/graph.h"

/* Fewer than 2^32 distances of 64 bits each: their sum fits. */
__extension__ typedef unsigned __int128 wide_sum;

typedef struct search_summary {
    uint64_t vertices;
    uint64_t arcs;
    uint64_t reached;
    wide_sum distance_sum;
    long double real_sum; /* in place of distance_sum, if the scale is floating */
    uint64_t distance_max;
    weight_scale scale;
} search_summary;

search_summary report_summarize(const sparse_graph *graph, const atomic_distance *distances);

/* Adds the summary of another part of the same graph. */
void report_merge(search_summary *summary, const search_summary *part);

/* Prints "key: value" lines on standard output, which the caller checks. */
void report_print(const search_summary *summary, const graph_labels *labels, double search_ms);

/* Lists the vertices in the order of their labels, for `free`. A failure, reported, is NULL. */
uint32_t *report_order(const sparse_graph *graph);

void report_write_line(FILE *stream, const weight_scale *scale, const graph_labels *labels,
                       uint32_t vertex, uint64_t distance);

/* Writes a "VERTEX DISTANCE" line for each vertex to `path`, in the order of their labels. */
bool report_write_distances(const char *path, const sparse_graph *graph,
                            const atomic_distance *distances);

#endif
