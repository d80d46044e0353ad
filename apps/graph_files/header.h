/* Decides whether a line above the arcs names their columns, or is only prose. */
#ifndef GRAPH_FILES_HEADER_H
#define GRAPH_FILES_HEADER_H

#include "graph_files/sample.h"
#include "graph_files/table.h"

typedef struct header_offer {
    const char *text;
    uint64_t line;
    bool comment;
    bool known; /* it is the header, whatever its names */
    uint64_t arc_line;
    size_t arc_cells; /* of the first arc, with the empty ones */
} header_offer;

/* Whether `names` holds a name that the options give. */
bool header_holds_wanted(const table_row *names, const graph_file *file);

/*
 * Names the table's columns and marks them `headed`, if the line is their header. Their count must
 * be that of the first arc. Reports a header that does not fit the arcs.
 */
bool header_take(arc_table *table, row_sample *sample, const header_offer *offer);

#endif
