#include "graph_files/totals.h"

#include <ctype.h>

#include "common/number.h"

#define LABELS "total totals sum subtotal grandtotal summe gesamt"

static bool totals_refuse(line_reader *lines)
{
    return lines_error(lines, "this row holds totals: remove it, or put '#' before it");
}

/* A name may start as a label does, so it takes an empty end, or sums in place of the ends. */
static bool row_adds_up(const row_totals *totals, const arc_table *table)
{
    size_t sums = 0;
    size_t numbers = 0;
    for (size_t end = 0; end < ENDS; end++) {
        const char *cell = row_cell(&table->row, table->roles.ends[end]);
        uint64_t id = 0;
        if (*cell == '\0') {
            return true;
        }
        numbers += cell_is_number(cell);
        sums += number_parse_whole(cell, 1, UINT64_MAX, &id) && id == totals->sums[end];
    }
    return table->rows > 1 && sums > 0 && sums == numbers;
}

bool totals_check_row(row_totals *totals, const arc_table *table)
{
    const char *label = row_cell(&table->row, 0);
    const table_column *column = &table->columns.each[0];
    line_reader *lines = table->reader->lines;
    totals->suspect_line = 0;
    if (!isalpha((unsigned char)*label) || !heading_starts_with(label, LABELS " grand")) {
        return true;
    }
    if (column->names <= 1 && column->numeric > 0 && heading_is(label, LABELS)) {
        totals->suspect_line = lines->line;
    }
    bool is_label = heading_starts_with(label, LABELS) || heading_is(label, LABELS);
    return !is_label || !row_adds_up(totals, table) || totals_refuse(lines);
}

void totals_add(row_totals *totals, const arc_table *table, const uint32_t ends[ENDS])
{
    for (size_t end = 0; end < ENDS; end++) {
        totals->sums[end] += table->vertices.labels.ids[ends[end]];
    }
}

bool totals_check_end(const row_totals *totals, line_reader *lines)
{
    if (totals->suspect_line == 0) {
        return true;
    }
    lines->line = totals->suspect_line;
    return totals_refuse(lines);
}
