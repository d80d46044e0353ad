/* Generated graphs. The seed is fixed, so a recipe gives the same graph on every machine. */
#ifndef SSSP_GENERATE_H
#define SSSP_GENERATE_H

#include "graph_files/arc_sink.h"

/* Sends the graph of the recipe "grid:N" or "random:N", or reports an error. */
bool generate_graph(const char *recipe, const arc_sink *sink);

#endif
