/* Gives the columns of a table their meaning, by their names, their first values and the options.
 */
#ifndef GRAPH_FILES_COLUMNS_H
#define GRAPH_FILES_COLUMNS_H

#include "graph_files/arcs.h"
#include "graph_files/headings.h"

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

/* Each is a column from 0, or NO_COLUMN. */
typedef struct column_roles {
    size_t ends[ENDS];
    size_t weight;
    size_t cost; /* pgRouting's pair: where one is negative, that arc is missing */
    size_t reverse_cost;
    size_t way_weights[2]; /* forward and back, for rows with a direction: time_ab and time_ba */
    bool weight_guessed;   /* nothing in its name says that it is one */
} column_roles;

void column_name(table_column *column, const char *name);
void column_sample(table_column *column, const char *cell);

/* Finds the column that an option gives by name or number, or gives NO_COLUMN. */
size_t columns_find(const table_columns *columns, const char *wanted);

/* Reports what it cannot decide. `scratch` is overwritten. */
bool columns_choose(column_roles *roles, const table_columns *columns, const arc_reader *reader,
                    table_row *scratch);

/* Writes how messages and the report call a column. */
void columns_describe(const table_columns *columns, size_t column, char text[HEADING_BYTES]);

#endif
