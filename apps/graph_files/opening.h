/* Tells apart the lines that open an edge list: comments, titles, a header, and the first arc. */
#ifndef GRAPH_FILES_OPENING_H
#define GRAPH_FILES_OPENING_H

#include "graph_files/claims.h"
#include "graph_files/table.h"

/* Reads up to the first arc. Names and samples the table's columns, and finds the `rules`. */
bool opening_read(arc_table *table, cell_rules *rules, file_claims *claims);

#endif
