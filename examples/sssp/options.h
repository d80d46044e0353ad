/* The command line. */
#ifndef SSSP_OPTIONS_H
#define SSSP_OPTIONS_H

#include "sssp/arc_sink.h"

typedef struct sssp_options {
    arc_source graph_source;
    const char *graph_name; /* a path or a recipe, for graph_source */
    const char *distances_path;
    uint64_t threads;
    uint64_t source; /* as in the file, from 1 */
    uint64_t slack;
    bool slack_given;
    bool verify;
    bool help; /* if set, the other fields mean nothing */
} sssp_options;

bool options_parse(sssp_options *options, int argc, char **argv);
void options_print_help(void);

#endif
