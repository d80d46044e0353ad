/* The column that says which way each row goes, in the spellings of the tools that write one. */
#ifndef GRAPH_FILES_DIRECTIONS_H
#define GRAPH_FILES_DIRECTIONS_H

#include "graph_files/roles.h"

typedef enum {
    WAY_FORWARD,
    WAY_BACK,
    WAY_CLOSED,
    WAY_BOTH,      /* but the file may list the arc back as a row of its own */
    WAY_UNDIRECTED /* both, whatever else the file lists */
} row_way;

/* All zeros stands for no such column. */
typedef struct direction_column {
    const struct direction_dialect *dialect;
    size_t column;
    bool noted;
} direction_column;

/* Looks among the columns that have no role yet. */
direction_column direction_find(const table_columns *columns, const column_roles *roles,
                                const char *file_name);

/* Notes the first cell whose meaning is in doubt. */
row_way direction_read(direction_column *direction, const char *cell, const line_reader *lines);

#endif
