/* What an edge list says about itself: in the comments of SNAP and KONECT, or in a row of counts.
 */
#ifndef GRAPH_FILES_CLAIMS_H
#define GRAPH_FILES_CLAIMS_H

#include "graph_files/table.h"

/* A first row "VERTICES ROWS" or "VERTICES VERTICES ROWS". It may be an arc: only the end tells. */
typedef struct count_row {
    size_t cells; /* 0 if the first row is no such thing */
    uint64_t vertices;
    uint64_t rows;
    uint64_t line;
} count_row;

/* Starts as all zeros. */
typedef struct file_claims {
    bool undirected;
    bool konect; /* then the third column is the weight, and the fourth a time */
    uint64_t bipartite_line;
    uint64_t rows;
    uint64_t rows_line;
    count_row counts;
} file_claims;

/* `comment` starts at its '#' or '%'. */
void claims_note(file_claims *claims, const char *comment, uint64_t line);

/* Keeps the first row's numbers, and returns true, if they could be counts. */
bool claims_hold_counts(file_claims *claims, const table_row *row, uint64_t line);

/* At the end of the file: sends a held row that proves an arc, and checks that none is missing. */
bool claims_settle(const file_claims *claims, arc_table *table, size_t width);

#endif
