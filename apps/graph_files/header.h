/* Decides whether a line above the arcs names their columns, or is only prose. */
#ifndef GRAPH_FILES_HEADER_H
#define GRAPH_FILES_HEADER_H

#include "graph_files/layout.h"

/*
 * Names the columns and marks them `headed`, if the header's row or else the last comment above the
 * arcs names them. Their count must be that of the first arc. Reports a header that does not fit.
 */
bool header_name_columns(arc_table *table, const list_layout *layout);

#endif
