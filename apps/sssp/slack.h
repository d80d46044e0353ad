/* The default slack. A wider one gives larger batches, but expands more vertices twice. */
#ifndef SSSP_SLACK_H
#define SSSP_SLACK_H

#include "sssp/graph.h"

uint64_t slack_choose(const sparse_graph *graph);

#endif
