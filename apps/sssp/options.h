/* The command line. */
#ifndef SSSP_OPTIONS_H
#define SSSP_OPTIONS_H

#include "sssp/graph.h"

typedef struct sssp_options {
    graph_input input;
    const char *distances_path;
    uint64_t threads;
    uint64_t slack;
    bool slack_given;
    bool verify;
    bool traffic;
    bool help; /* if set, the other fields mean nothing */
} sssp_options;

/* Only the `distributed` program has --traffic. */
bool options_parse(sssp_options *options, bool distributed, int argc, char **argv);
void options_print_help(bool distributed);

/* Finds the source by the labels and the vertex count of `graph`. */
bool options_find_source(const sssp_options *options, const sparse_graph *graph, uint32_t *source);

#endif
