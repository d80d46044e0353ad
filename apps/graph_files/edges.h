/* Edge lists: a row for each arc, as graph tools, databases and spreadsheets save them. */
#ifndef GRAPH_FILES_EDGES_H
#define GRAPH_FILES_EDGES_H

#include "graph_files/arcs.h"

bool edges_read(const arc_reader *reader);

#endif
