/* The first rows of an edge list, seen before they are read, and the separator that suits them. */
#ifndef GRAPH_FILES_SAMPLE_H
#define GRAPH_FILES_SAMPLE_H

#include "graph_files/cells.h"

enum {
    SAMPLE_ROWS = 1024,
    SAMPLE_TITLES = 32 /* the rows among which a header is sought by its names */
};

typedef struct sample_row {
    const char *text;
    uint64_t line;
    const char *comment; /* the last one between this row and the one above, or NULL */
    uint64_t comment_line;
} sample_row;

/* Too large for the stack. */
typedef struct row_sample {
    const char *text;
    uint64_t line; /* where the text starts */
    size_t count;
    bool whole; /* it holds every row of the file */
    sample_row rows[SAMPLE_ROWS];
    cell_rules rules;
    table_row row; /* room for two rows, so that they can be compared */
    table_row other;
} row_sample;

/* Finds the rows of `text`, a preview that starts at `line`, and the rules that suit them. */
void sample_take(row_sample *sample, const char *text, uint64_t line);

/* Finds the rows again. A line of only separators is one `with_empty_rows`. */
void sample_collect(row_sample *sample, char separator, bool with_empty_rows);

/* Cut a row into `row` or into `other`. Outside the sample, rows are empty. */
const table_row *sample_cut(row_sample *sample, size_t index);
const table_row *sample_cut_other(row_sample *sample, size_t index);

#endif
