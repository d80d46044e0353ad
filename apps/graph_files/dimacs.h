/* The DIMACS shortest-path format: "c COMMENT", one "p sp VERTICES ARCS", "a TAIL HEAD WEIGHT". */
#ifndef GRAPH_FILES_DIMACS_H
#define GRAPH_FILES_DIMACS_H

#include "graph_files/arcs.h"

/* Whether `line` is a problem or an arc, and not a row whose first vertex is named "p" or "a". */
bool dimacs_is_statement(const char *line);

bool dimacs_read(const arc_reader *reader);

#endif
