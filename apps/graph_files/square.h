/* Tells an adjacency matrix, with or without labels, from an edge list. */
#ifndef GRAPH_FILES_SQUARE_H
#define GRAPH_FILES_SQUARE_H

#include "graph_files/arcs.h"
#include "graph_files/sample.h"

/* If the sample is of a matrix, reports how to convert it, and returns false. Overwrites `rows`. */
bool square_check(const row_sample *sample, char separator, const arc_reader *reader,
                  table_row *const rows[2]);

#endif
