#include "graph_files/header.h"

typedef struct header_offer {
    const char *text;
    uint64_t line;
    bool comment;
    bool known; /* it is the header, whatever its names */
} header_offer;

static size_t names_count_known(const table_row *names)
{
    size_t known = 0;
    for (size_t column = 0; column < names->filled; column++) {
        known += *row_cell(names, column) != '\0' &&
                 heading_classify(row_cell(names, column)) != HEADING_UNKNOWN;
    }
    return known;
}

/* Prose may hold a column's name by chance, so it takes two, in places that make sense. */
static bool names_are_more_than_prose(const table_row *names, const graph_file *file)
{
    size_t ends[ENDS];
    if (layout_holds_wanted(names, file) || headings_find_ends(names, ends) != ENDS_UNNAMED) {
        return true;
    }
    for (size_t end = 0; end < ENDS; end++) {
        heading_kind kind = heading_classify(row_cell(names, end));
        if (kind == HEADING_WEIGHT || kind == HEADING_TIME || kind == HEADING_NEITHER ||
            kind == (end == END_TAIL ? HEADING_HEAD : HEADING_TAIL)) {
            return false;
        }
    }
    return names_count_known(names) >= 2 ||
           heading_starts_with(row_cell(names, ENDS), "weight timestamp unixts");
}

/* A tab that ends a row is often lost, and empty cells beyond the last name mean nothing. */
static bool names_fit(const table_row *names, size_t filled, size_t cells, bool may_be_short)
{
    return names->filled >= ENDS && filled <= names->count &&
           (cells >= names->filled || may_be_short);
}

/* A header that was typed by hand may have another separator than the rows. */
static char names_cut_to_fit(table_row *names, const header_offer *offer, char separator,
                             size_t filled, size_t cells)
{
    const char tried[] = {separator, '\t', ',', ';', ' '};
    for (size_t i = 0; i < sizeof tried; i++) {
        cells_cut(names, offer->text, &(cell_rules){.separator = tried[i], .width = filled});
        if (names_fit(names, filled, cells, offer->known && separator == '\t')) {
            return tried[i];
        }
    }
    cells_cut(names, offer->text, &(cell_rules){.separator = separator, .width = filled});
    return '\0';
}

static void header_apply(table_columns *columns, const table_row *names, size_t shift,
                         uint64_t line)
{
    columns->headed = true;
    columns->line = line;
    if (names->filled + shift > columns->count) {
        columns->count = names->filled + shift;
    }
    for (size_t column = shift; column < columns->count && column < ROW_KEPT_CELLS; column++) {
        column_name(&columns->each[column], row_cell(names, column - shift));
    }
}

static bool header_take(arc_table *table, const list_layout *layout, const header_offer *offer)
{
    table_columns *columns = &table->columns;
    row_sample *sample = layout->sample;
    const cell_rules *rules = &sample->rules;
    table_row *names = &sample->other;
    size_t cells = sample_cut(sample, layout->first)->count;
    char separator = names_cut_to_fit(names, offer, rules->separator, columns->count, cells);
    bool prose = offer->comment || separator == ' ' || separator != rules->separator;
    if (separator != '\0') {
        /* A spreadsheet pads a title to the width of the table. */
        bool sure =
            offer->known || (!prose && names->filled >= columns->count) ||
            (!offer->comment && columns->count > ENDS + 1 && names->filled >= columns->count);
        if (sure || names_are_more_than_prose(names, layout->file)) {
            header_apply(columns, names, 0, offer->line);
        }
        return true;
    }
    /* R's write.table quotes the names, and has none for its row numbers. */
    if (!offer->comment && offer->text[0] == '"' && names->filled >= ENDS &&
        names->filled + 1 == columns->count) {
        header_apply(columns, names, 1, offer->line);
        return true;
    }
    size_t known = names_count_known(names);
    if (known < 2 || (known < names->filled && (offer->comment || rules->separator == ' '))) {
        return true;
    }
    table->reader->lines->line = sample->rows[layout->first].line;
    return lines_error(table->reader->lines, "%zu cells, but the header names %zu", columns->count,
                       names->filled);
}

bool header_name_columns(arc_table *table, const list_layout *layout)
{
    const sample_row *rows = layout->sample->rows;
    if (layout->header != NO_ROW) {
        const sample_row *row = &rows[layout->header];
        header_offer offer = {row->text, row->line, .known = layout->header_known};
        if (!header_take(table, layout, &offer)) {
            return false;
        }
    }
    const sample_row *row = &rows[layout->first];
    while (row > rows && row->comment == NULL) {
        row--;
    }
    if (table->columns.headed || row->comment == NULL || layout->file->header != HEADER_DETECT) {
        return true;
    }
    header_offer offer = {row->comment + strspn(row->comment, "#%"), row->comment_line,
                          .comment = true};
    return header_take(table, layout, &offer);
}
