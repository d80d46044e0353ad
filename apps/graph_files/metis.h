/* The METIS format: "VERTICES EDGES [FMT [NCON]]", and then each vertex's neighbours on a line. */
#ifndef GRAPH_FILES_METIS_H
#define GRAPH_FILES_METIS_H

#include "graph_files/arcs.h"

/*
 * Tells a METIS file from an edge list by the preview, and by whether it is `named` as one.
 * Reports a file that could be either.
 */
bool metis_detect(line_reader *lines, bool named, bool *is_metis);

bool metis_read(const arc_reader *reader);

#endif
