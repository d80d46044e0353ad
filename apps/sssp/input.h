/* A graph as the user names it: a file in some format, or a recipe. */
#ifndef SSSP_INPUT_H
#define SSSP_INPUT_H

#include "graph_files/graph_file.h"

typedef struct graph_input {
    graph_file file;
    bool generated; /* then the file's name is a recipe */
} graph_input;

/* Sends the graph to `sink`, or reports an error and returns false. */
bool input_send(const graph_input *input, const arc_sink *sink);

#endif
