/* The command line. */
#ifndef SSSP_OPTIONS_H
#define SSSP_OPTIONS_H

#include "sssp/input.h"

typedef struct sssp_options {
    graph_input input;
    const char *distances_path;
    uint64_t threads;
    uint64_t source; /* an id, as in the file */
    uint64_t slack;
    bool source_given;
    bool slack_given;
    bool verify;
    bool traffic;
    bool help; /* if set, the other fields mean nothing */
} sssp_options;

/* Only the `distributed` program has --traffic. */
bool options_parse(sssp_options *options, bool distributed, int argc, char **argv);
void options_print_help(bool distributed);

/* Finds the source among vertices with these `ids`, where NULL means that they count from 1. */
bool options_find_source(const sssp_options *options, const uint64_t *ids, uint32_t count,
                         uint32_t *source);

#endif
