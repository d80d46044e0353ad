/* The TNTP format of transport networks: "<KEY> VALUE" lines, a "~" header, and a row for each
 * link. */
#ifndef GRAPH_FILES_TNTP_H
#define GRAPH_FILES_TNTP_H

#include "graph_files/arcs.h"

bool tntp_is_metadata(const char *line);
bool tntp_read(const arc_reader *reader);

#endif
