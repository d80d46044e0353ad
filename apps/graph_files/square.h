/* Tells an adjacency matrix, with or without labels, from an edge list. */
#ifndef GRAPH_FILES_SQUARE_H
#define GRAPH_FILES_SQUARE_H

#include "graph_files/arcs.h"
#include "graph_files/sample.h"

/* If the sample is of a matrix, reports how to convert it, and returns false. */
bool square_check(row_sample *sample, const arc_reader *reader);

#endif
