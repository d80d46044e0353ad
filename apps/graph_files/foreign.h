/* Formats that are not read, but could pass for a broken edge list. */
#ifndef GRAPH_FILES_FOREIGN_H
#define GRAPH_FILES_FOREIGN_H

#include "graph_files/arcs.h"

/* If the file is in one, reports what it is and how to convert it, and returns false. */
bool foreign_check(line_reader *lines, const graph_file *file);

#endif
