/* The columns of a table: their names, and what their first cells hold. */
#ifndef GRAPH_FILES_COLUMNS_H
#define GRAPH_FILES_COLUMNS_H

#include "graph_files/headings.h"
#include "graph_files/labels.h"

typedef struct table_column {
    char name[HEADING_BYTES];
    /* Of the cells that were sampled: */
    unsigned filled;
    unsigned numeric;
    unsigned with_digits;
    unsigned names;
    unsigned moments;     /* times of day, dates, or Unix times of recent decades */
    unsigned row_numbers; /* equal to the count of cells above, or all to one more */
    uint64_t first;
    char words[HEADING_BYTES]; /* the different cells, by cell_as_word, while there is room */
} table_column;

/* Starts as all zeros. Too large for the stack. */
typedef struct table_columns {
    uint64_t line; /* of the header, or else of the first arc */
    bool headed;
    bool ragged; /* a row will be refused for its length, so no choice of a weight can help */
    size_t count;
    size_t usual_weight; /* the column, from 1, where the format has its weight; or 0 */
    table_column each[ROW_KEPT_CELLS];
} table_columns;

void column_name(table_column *column, const char *name);
void column_sample(table_column *column, const char *cell);

/* Finds the column that an option gives by name or number, or gives NO_COLUMN. */
size_t columns_find(const table_columns *columns, const char *wanted);

/* Writes how messages and the report call a column. */
void columns_describe(const table_columns *columns, size_t column, char text[HEADING_BYTES]);

#endif
