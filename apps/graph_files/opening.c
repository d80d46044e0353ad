#include "graph_files/opening.h"

#include <stdlib.h>

#include "common/memory.h"
#include "common/text.h"
#include "graph_files/header.h"
#include "graph_files/layout.h"
#include "graph_files/square.h"

enum { COMMENT_BYTES = 1 << 14 };

typedef struct list_opening {
    arc_table *table;
    line_reader *lines;
    file_claims *claims;
    row_sample sample;
    list_layout layout;
    char comment[COMMENT_BYTES]; /* the last one above the sample */
} list_opening;

/* Takes the names from the header's row, or else from the last comment above the arcs. */
static bool opening_name_columns(list_opening *opening)
{
    const sample_row *rows = opening->sample.rows;
    header_offer offer = {.arc_line = rows[opening->layout.first].line,
                          .arc_cells =
                              sample_cut_other(&opening->sample, opening->layout.first)->count};
    arc_table *table = opening->table;
    if (opening->layout.header != NO_ROW) {
        offer.text = rows[opening->layout.header].text;
        offer.line = rows[opening->layout.header].line;
        offer.known = opening->layout.header_known;
        if (!header_take(table, &opening->sample, &offer)) {
            return false;
        }
    }
    size_t above = opening->layout.first;
    while (above > 0 && rows[above].comment == NULL) {
        above--;
    }
    if (table->columns.headed || rows[above].comment == NULL ||
        table->reader->file->header != HEADER_DETECT) {
        return true;
    }
    offer.text = rows[above].comment + strspn(rows[above].comment, "#%");
    offer.line = rows[above].comment_line;
    offer.comment = true;
    offer.known = false;
    return header_take(table, &opening->sample, &offer);
}

/* The columns as the first arc has them, or the second if the first may hold counts. */
static void opening_measure(list_opening *opening)
{
    arc_table *table = opening->table;
    const sample_row *first = &opening->sample.rows[opening->layout.first];
    const table_row *row = sample_cut(&opening->sample, opening->layout.first);
    bool may_count = !opening->layout.header_known &&
                     table->reader->file->header == HEADER_DETECT &&
                     opening->layout.first + 1 < opening->sample.count;
    if (may_count && claims_hold_counts(opening->claims, row, first->line)) {
        row = sample_cut(&opening->sample, opening->layout.first + 1);
    }
    table->columns.line = first->line;
    table->columns.count = row->filled;
    table->dictionaries = row->filled == ENDS + 1 && cell_is_dictionary(row->cells[ENDS]);
    /* Its last cells may be empty where those of other rows are not. */
    size_t cells = row->count;
    for (size_t i = opening->layout.first;
         i < opening->sample.count && !opening->layout.header_known; i++) {
        row = sample_cut(&opening->sample, i);
        if (row->count == cells && row->filled > table->columns.count) {
            table->columns.count = row->filled;
        }
    }
}

static bool opening_survey(list_opening *opening)
{
    arc_table *table = opening->table;
    table_columns *columns = &table->columns;
    opening_measure(opening);
    if (!table->dictionaries && !opening_name_columns(opening)) {
        return false;
    }
    layout_note_doubts(&opening->layout, table);
    opening->sample.rules.width = columns->count > ENDS ? columns->count : ENDS;
    columns->count =
        opening->sample.rules.width < ROW_KEPT_CELLS ? opening->sample.rules.width : ROW_KEPT_CELLS;
    if (table->dictionaries) {
        columns->headed = true;
        columns->count = ENDS;
        column_name(&columns->each[END_TAIL], "source");
        column_name(&columns->each[END_HEAD], "target");
    }
    for (size_t i = opening->layout.first + (opening->claims->counts.cells > 0);
         i < opening->sample.count; i++) {
        cells_cut(&table->row, opening->sample.rows[i].text, &opening->sample.rules);
        size_t cells = table->row.count;
        columns->ragged |=
            opening->sample.rules.separator != '\t' && !table->dictionaries &&
            (cells < columns->count || table->row.filled > opening->sample.rules.width);
        table_sample(table);
    }
    return true;
}

/* Moves to the last line above `line`, or with 0 above the next row. */
static bool opening_skip(list_opening *opening, uint64_t line)
{
    line_reader *lines = opening->lines;
    sample_row *first = &opening->sample.rows[0];
    while (lines->line + 1 != line && lines_next(lines)) {
        if (strstr(lines->cursor, "%MatrixMarket") != NULL) {
            return lines_error(lines, "a Matrix Market banner in a file read as an edge list: "
                                      "nothing may come before it");
        }
        const char *comment = cells_find_comment(lines->cursor, &opening->sample.rules);
        if (comment == NULL && line == 0) {
            lines_put_back(lines);
            break;
        }
        if (comment != NULL && *comment != '\0') {
            claims_note(opening->claims, comment, lines->line);
            snprintf(opening->comment, sizeof opening->comment, "%s", comment);
            first->comment = opening->comment;
            first->comment_line = lines->line;
        }
    }
    return !lines->failed;
}

static bool opening_run(list_opening *opening)
{
    line_reader *lines = opening->lines;
    row_sample *sample = &opening->sample;
    if (!opening_skip(opening, 0)) {
        return false;
    }
    sample_row above = sample->rows[0];
    sample_take(sample, lines_preview(lines), lines->line + 1);
    sample->rows[0].comment = above.comment;
    sample->rows[0].comment_line = above.comment_line;
    if (opening->table->reader->file->ends == NULL &&
        !square_check(sample, opening->table->reader)) {
        return false;
    }
    layout_find(&opening->layout, sample, opening->table->reader->file);
    if (opening->layout.first >= sample->count) {
        return opening_skip(opening, UINT64_MAX) &&
               lines_error(lines, "the file has no arc: expected DIMACS, Matrix Market, METIS, "
                                  "TNTP, or rows of SOURCE TARGET [WEIGHT]");
    }
    /* Below the header, "#tag" may be a name, which the reader of the rows then notes. */
    const sample_row *arc = &sample->rows[opening->layout.first];
    bool may_be_arc =
        opening->layout.header_known && arc->comment != NULL && comment_may_be_row(arc->comment);
    return opening_survey(opening) &&
           opening_skip(opening, may_be_arc ? arc->comment_line : arc->line);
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
