/*
 * Cuts a table into cells, as RFC 4180 does. Beyond that, blanks around a cell are dropped, a '#'
 * may start a comment, and a Python dictionary after two cells is one cell.
 */
#ifndef GRAPH_FILES_CELLS_H
#define GRAPH_FILES_CELLS_H

#include <string.h>

#include "common/lines.h"
#include "graph_files/values.h"

enum { ROW_KEPT_CELLS = 1024 };

typedef struct cell_rules {
    char separator; /* ' ' stands for any run of blanks */
    size_t width;   /* the table's columns, within which a '#' may be text */
    bool named;     /* vertices have names, so a quoted '#' may start one */
} cell_rules;

/* Too large for the stack. */
typedef struct table_row {
    size_t count;
    size_t filled;   /* the cells up to the last that is not empty */
    const char *end; /* the row's newline or NUL, in the text that was cut */
    char *cells[ROW_KEPT_CELLS];
    char text[LINES_BUFFER_BYTES];
} table_row;

typedef enum { CUT_DONE, CUT_UNCLOSED, CUT_MISQUOTED } cut_result;

/* Copies the row at the start of `text`, which a line reader holds, into cells. */
cut_result cells_cut(table_row *row, const char *text, const cell_rules *rules);

/* Cuts the row that starts at the current line, and moves to its last line. Reports bad quotes. */
bool cells_read(table_row *row, line_reader *lines, const cell_rules *rules);

/* Gives NULL if `line` starts a row. Otherwise its '#' or '%', or its end if it is empty. */
const char *cells_find_comment(const char *line, const cell_rules *rules);

/* Whether a comment, such as "#tag", may have been meant as a row that starts with a name. */
static inline bool comment_may_be_row(const char *comment)
{
    return *comment != '\0' && strchr(" \t#%", comment[1]) == NULL;
}

/* The cell in `column`, which is empty beyond the row's end. */
static inline const char *row_cell(const table_row *row, size_t column)
{
    return column < row->count && column < ROW_KEPT_CELLS ? row->cells[column] : "";
}

/* How many of the row's cells pass `test`. */
size_t row_count(const table_row *row, bool (*test)(const char *cell));

/* pandas calls columns that have no names 0, 1, 2, and its row numbers nothing. */
bool row_counts_columns(const table_row *row);

#endif
