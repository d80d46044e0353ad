#include "graph_files/opening.h"

#include <stdlib.h>

#include "common/memory.h"
#include "graph_files/header.h"
#include "graph_files/square.h"

enum { COMMENT_BYTES = 1 << 14 };

typedef struct list_opening {
    arc_table *table;
    line_reader *lines;
    file_claims *claims;
    char comment[COMMENT_BYTES]; /* the last one above the sample */
    uint64_t comment_line;
    row_sample sample;
} list_opening;

/* The columns as the first arc has them, or the second if the first may hold counts. */
static void opening_count_columns(arc_table *table, const list_layout *layout, file_claims *claims)
{
    row_sample *sample = layout->sample;
    const table_row *row = sample_cut(sample, layout->first);
    table->columns.line = sample->rows[layout->first].line;
    bool may_count = !layout->header_known && layout->file->header == HEADER_DETECT &&
                     layout->first + 1 < sample->count;
    if (may_count && claims_hold_counts(claims, row, table->columns.line)) {
        row = sample_cut(sample, layout->first + 1);
    }
    table->columns.count = row->filled;
    table->dictionaries = row->filled == ENDS + 1 && cell_is_dictionary(row->cells[ENDS]);
    /* Its last cells may be empty where those of other rows are not. */
    size_t cells = row->count;
    for (size_t i = layout->first; i < sample->count && !layout->header_known; i++) {
        row = sample_cut(sample, i);
        if (row->count == cells && row->filled > table->columns.count) {
            table->columns.count = row->filled;
        }
    }
}

static void opening_sample_columns(arc_table *table, row_sample *sample, size_t first)
{
    table_columns *columns = &table->columns;
    cell_rules *rules = &sample->rules;
    rules->width = columns->count > ENDS ? columns->count : ENDS;
    columns->count = rules->width < ROW_KEPT_CELLS ? rules->width : ROW_KEPT_CELLS;
    if (table->dictionaries) {
        columns->headed = true;
        columns->count = ENDS;
        column_name(&columns->each[END_TAIL], "source");
        column_name(&columns->each[END_HEAD], "target");
    }
    for (size_t i = first; i < sample->count; i++) {
        cells_cut(&table->row, sample->rows[i].text, rules);
        columns->ragged |= rules->separator != '\t' && !table->dictionaries &&
                           (table->row.count < columns->count || table->row.filled > rules->width);
        table_sample(table);
    }
}

/* Moves to the last line above `line`, or with 0 above the next row, even one of empty cells. */
static bool opening_skip(list_opening *opening, uint64_t line)
{
    line_reader *lines = opening->lines;
    while (lines->line + 1 != line && lines_next(lines)) {
        if (strstr(lines->cursor, "%MatrixMarket") != NULL) {
            return lines_error(lines, "a Matrix Market banner in a file read as an edge list: "
                                      "nothing may come before it");
        }
        const char *comment = cells_find_comment(lines->cursor, &opening->sample.rules);
        if (line == 0 &&
            (comment == NULL || (*comment == '\0' && strpbrk(lines->cursor, "\t;,|") != NULL))) {
            lines_put_back(lines);
            break;
        }
        if (comment != NULL && *comment != '\0') {
            claims_note(opening->claims, comment, lines->line);
            snprintf(opening->comment, sizeof opening->comment, "%s", comment);
            opening->comment_line = lines->line;
        }
    }
    return !lines->failed;
}

static bool opening_run(list_opening *opening)
{
    line_reader *lines = opening->lines;
    arc_table *table = opening->table;
    row_sample *sample = &opening->sample;
    if (!opening_skip(opening, 0)) {
        return false;
    }
    sample_take(sample, lines_preview(lines), lines->line + 1);
    if (table->reader->file->ends == NULL && !square_check(sample, table->reader)) {
        return false;
    }
    if (sample->rows[0].comment == NULL && opening->comment_line > 0) {
        sample->rows[0].comment = opening->comment;
        sample->rows[0].comment_line = opening->comment_line;
    }
    list_layout layout;
    layout_find(&layout, sample, table->reader->file);
    if (layout.first >= sample->count) {
        return opening_skip(opening, UINT64_MAX) &&
               lines_error(lines, "the file has no arc: expected DIMACS, Matrix Market, METIS, "
                                  "TNTP, or rows of SOURCE TARGET [WEIGHT]");
    }
    opening_count_columns(table, &layout, opening->claims);
    if (!table->dictionaries && !header_name_columns(table, &layout)) {
        return false;
    }
    layout_note_doubts(&layout, table);
    opening_sample_columns(table, sample, layout.first + (opening->claims->counts.cells > 0));
    /* Below the header, "#tag" may be a name, which the reader of the rows then notes. */
    const sample_row *arc = &sample->rows[layout.first];
    bool may_be_arc =
        layout.header_known && arc->comment != NULL && comment_may_be_row(arc->comment);
    return opening_skip(opening, may_be_arc ? arc->comment_line : arc->line);
}

bool opening_read(arc_table *table, cell_rules *rules, file_claims *claims)
{
    list_opening *opening = memory_array(1, sizeof *opening);
    if (opening == NULL) {
        return false;
    }
    opening->table = table;
    opening->lines = table->reader->lines;
    opening->sample.rules = (cell_rules){' ', ENDS, true};
    opening->claims = claims;
    bool read = opening_run(opening);
    *rules = opening->sample.rules;
    free(opening);
    return read;
}
