/* A spreadsheet's row of totals adds up the ids too, and they would pass for vertices. */
#ifndef GRAPH_FILES_TOTALS_H
#define GRAPH_FILES_TOTALS_H

#include "graph_files/table.h"

/* Starts as all zeros. */
typedef struct row_totals {
    uint64_t sums[ENDS];   /* of the ids so far */
    uint64_t suspect_line; /* of the last row, if it is called just as a row of totals is */
} row_totals;

/* Refuses the table's row if it holds totals. */
bool totals_check_row(row_totals *totals, const arc_table *table);

void totals_add(row_totals *totals, const arc_table *table, const uint32_t ends[ENDS]);

bool totals_check_end(const row_totals *totals, line_reader *lines);

#endif
