/* Generated graphs. The seed is fixed, so a recipe gives the same graph on every machine. */
#ifndef SSSP_GENERATE_H
#define SSSP_GENERATE_H

#include "sssp/arc_sink.h"

/* An arc_source for the recipes "grid:N" and "random:N". */
bool generate_graph(const char *recipe, const arc_sink *sink);

#endif
