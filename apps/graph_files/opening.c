#include "graph_files/opening.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/memory.h"
#include "common/text.h"
#include "graph_files/header.h"
#include "graph_files/square.h"

enum { COMMENT_BYTES = 1 << 14 };

typedef struct list_opening {
    arc_table *table;
    line_reader *lines;
    cell_rules rules;
    row_sample sample;
    size_t first;                /* the first arc's place in the sample */
    size_t header;               /* likewise, or SAMPLE_ROWS if no row is the header */
    bool header_known;           /* by its names, and not just by its place */
    size_t width;                /* of an arc */
    size_t numbers_from;         /* the first row that is plainly data */
    char comment[COMMENT_BYTES]; /* the last one above the sample */
    table_row other;
} list_opening;

static const table_row *opening_cut(list_opening *opening, table_row *row, size_t index)
{
    cells_cut(row, index < opening->sample.count ? opening->sample.rows[index].text : "",
              &opening->rules);
    return row;
}

/* An arc, even a broken one, that no title or header would look like. */
static bool row_is_data(const table_row *row, char separator)
{
    size_t numbers = row_count(row, cell_is_numeric);
    return cell_is_dictionary(row_cell(row, ENDS)) ||
           (numbers > 0 && (cell_is_numeric(row->cells[0]) || 2 * numbers > row->filled ||
                            (separator != ' ' && row->filled > ENDS)));
}

/* Whether a name among the first two cells of row `index` is a vertex of another row too. */
static bool opening_names_recur(list_opening *opening, size_t index)
{
    const table_row *row = opening_cut(opening, &opening->table->row, index);
    for (size_t i = index + 1; i < opening->sample.count; i++) {
        const table_row *other = opening_cut(opening, &opening->other, i);
        bool same[ENDS];
        bool crossed = false;
        for (size_t end = 0; end < ENDS; end++) {
            const char *name = row_cell(row, end);
            same[end] = strcmp(name, row_cell(other, end)) == 0 && cell_is_name(name);
            crossed |= strcmp(name, row_cell(other, ENDS - 1 - end)) == 0 && cell_is_name(name);
        }
        /* Titles may start with the same word, and joined files repeat their header. */
        bool shared = same[END_TAIL] != same[END_HEAD] &&
                      (opening->rules.separator != ' ' || i >= opening->numbers_from);
        if (other->filled == row->filled && (crossed || shared)) {
            return true;
        }
    }
    return false;
}

static bool opening_is_known_header(list_opening *opening, size_t index)
{
    const table_row *row = opening_cut(opening, &opening->table->row, index);
    const table_row *below = opening_cut(opening, &opening->other, index + 1);
    bool fits =
        opening->rules.separator != ' ' || below->filled == 0 || below->filled == row->filled;
    if (fits && header_holds_wanted(row, opening->table->reader->file)) {
        return true;
    }
    if (index == 0 && row_counts_columns(row) &&
        (*row_cell(row, 0) == '\0' ||
         (cell_is_name(row_cell(below, END_TAIL)) && cell_is_name(row_cell(below, END_HEAD))))) {
        return true;
    }
    size_t ends[ENDS];
    ends_naming naming = fits ? headings_find_ends(row, ends) : ENDS_UNNAMED;
    if (naming == ENDS_UNNAMED) {
        return false;
    }
    bool numbered_below = cell_is_numeric(row_cell(below, ends[END_TAIL])) &&
                          cell_is_numeric(row_cell(below, ends[END_HEAD]));
    int signs = (naming == ENDS_NAMED) + (row_count(row, cell_is_number) == 0) + numbered_below;
    return signs >= 2 && !opening_names_recur(opening, index);
}

/* Finds a header by its names, above the first row that is plainly data. */
static void opening_find_landmarks(list_opening *opening)
{
    table_row *row = &opening->table->row;
    size_t count = opening->sample.count;
    opening->numbers_from = count;
    for (size_t i = 0; i < count && opening->numbers_from == count; i++) {
        const char *text = opening->sample.rows[i].text;
        bool broken = cells_cut(row, text, &opening->rules) != CUT_DONE;
        bool data = broken ? strcspn(text, TEXT_DIGITS) < strcspn(text, "\n")
                           : row_is_data(row, opening->rules.separator);
        /* Below rows that could be arcs between names, a row of known names is one more arc. */
        if (!opening->header_known && i < SAMPLE_TITLES && opening_is_known_header(opening, i) &&
            (i == 0 || !opening_names_recur(opening, i - 1))) {
            opening->header = i;
            opening->header_known = true;
            opening->rules.width = opening_cut(opening, row, i)->filled;
        } else if (data) {
            opening->numbers_from = i;
        }
    }
}

/* Whether the row has a word in a column where the row below it has a number. */
static bool opening_differs_from_below(list_opening *opening, size_t index, size_t below_index)
{
    const table_row *row = opening_cut(opening, &opening->table->row, index);
    const table_row *below = opening_cut(opening, &opening->other, below_index);
    size_t ends_differing = 0;
    for (size_t column = 0; column < row->filled && column < ROW_KEPT_CELLS; column++) {
        const char *cell = row_cell(below, column);
        bool (*is_value)(const char *) = column < ENDS ? cell_is_number : cell_is_amount;
        if (cell_is_name(row->cells[column]) && !is_value(row->cells[column]) &&
            (is_value(cell) || cell_is_dictionary(cell)) &&
            (column >= ENDS || ++ends_differing == ENDS)) {
            return true;
        }
    }
    return false;
}

/* Whether a row above the plain data is an arc between names. */
static bool opening_is_named_arc(list_opening *opening, size_t index, size_t model)
{
    const table_row *row = opening_cut(opening, &opening->table->row, index);
    if (row->filled < ENDS || (!opening->header_known && row->filled != opening->width)) {
        return false;
    }
    if (!opening_differs_from_below(opening, index, model)) {
        return true;
    }
    return (opening->header_known || opening->width == ENDS ||
            row_count(row, cell_is_number) > 0) &&
           opening_names_recur(opening, index);
}

static void opening_find_first_arc(list_opening *opening)
{
    size_t count = opening->sample.count;
    header_choice choice = opening->table->reader->file->header;
    if (choice != HEADER_DETECT) {
        opening->first = choice == HEADER_YES;
        opening->header = choice == HEADER_YES ? 0 : SAMPLE_ROWS;
        opening->header_known = choice == HEADER_YES;
        return;
    }
    opening_find_landmarks(opening);
    size_t model = opening->numbers_from < count ? opening->numbers_from : count / 2;
    opening->width = opening_cut(opening, &opening->other, model)->filled;
    opening->first = opening->header_known ? opening->header + 1 : 0;
    while (opening->first < opening->numbers_from &&
           !opening_is_named_arc(opening, opening->first, model)) {
        opening->first++;
    }
    if (!opening->header_known && opening->first > 0) {
        opening->header = opening->first - 1;
    }
}

/* Takes the names from the header's row, or else from the last comment above the arcs. */
static bool opening_name_columns(list_opening *opening)
{
    const sample_row *rows = opening->sample.rows;
    header_offer offer = {.arc_line = rows[opening->first].line,
                          .arc_cells =
                              opening_cut(opening, &opening->other, opening->first)->count};
    arc_table *table = opening->table;
    if (opening->header < SAMPLE_ROWS) {
        offer.text = rows[opening->header].text;
        offer.line = rows[opening->header].line;
        offer.known = opening->header_known;
        if (!header_take(table, &opening->rules, &offer, &opening->other)) {
            return false;
        }
        opening->header = table->columns.headed ? opening->header : SAMPLE_ROWS;
    }
    size_t above = opening->first;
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
    return header_take(table, &opening->rules, &offer, &opening->other);
}

/* Whether any cell of row `index` is a vertex of the arcs, by name. */
static bool opening_names_a_vertex(list_opening *opening, size_t index)
{
    const table_row *row = opening_cut(opening, &opening->table->row, index);
    for (size_t i = opening->first; i < opening->sample.count; i++) {
        const table_row *arc = opening_cut(opening, &opening->other, i);
        for (size_t column = 0; column < row->filled; column++) {
            const char *name = row_cell(row, column);
            if (cell_is_name(name) && (strcmp(name, row_cell(arc, END_TAIL)) == 0 ||
                                       strcmp(name, row_cell(arc, END_HEAD)) == 0)) {
                return true;
            }
        }
    }
    return false;
}

static bool opening_has_arc_shape(list_opening *opening, size_t index)
{
    const table_row *row = opening_cut(opening, &opening->table->row, index);
    size_t ends[ENDS];
    if (row->filled == opening->width &&
        (row_count(row, cell_is_numeric) > 0 ||
         (row->filled == ENDS && headings_find_ends(row, ends) == ENDS_UNNAMED))) {
        return true;
    }
    return row->filled >= ENDS && index < SAMPLE_TITLES && opening_names_a_vertex(opening, index);
}

static bool opening_first_arc_may_be_header(list_opening *opening)
{
    const table_row *row = opening_cut(opening, &opening->table->row, opening->first);
    if (opening->table->columns.headed || opening->first + 1 >= opening->sample.count) {
        return false;
    }
    if (opening->rules.separator == ',' && row->filled > ENDS && row_counts_columns(row)) {
        return true;
    }
    return row->filled >= ENDS && row_count(row, cell_is_name) == row->filled &&
           row_count(row, cell_is_infinite) == 0 && !opening->table->dictionaries &&
           !opening_names_recur(opening, opening->first);
}

static void opening_note_doubts(list_opening *opening)
{
    const char *name = opening->lines->name;
    const sample_row *rows = opening->sample.rows;
    if (opening->table->reader->file->header != HEADER_DETECT) {
        return;
    }
    /* --header speaks of the first row, and makes an arc of every other. */
    bool all_could_be_arcs = !opening->header_known;
    for (size_t i = 0; i < opening->first; i++) {
        all_could_be_arcs &= opening_cut(opening, &opening->other, i)->filled == opening->width;
    }
    for (size_t i = 0; i < opening->first; i++) {
        bool below_header = opening->header_known && i > opening->header;
        if (!(opening->header_known && i == opening->header) &&
            (below_header || opening_has_arc_shape(opening, i))) {
            error_note(name, rows[i].line,
                       "this line is skipped as a title, but has the shape of an arc%s",
                       all_could_be_arcs ? "; --header no reads every row as an arc" : "");
        }
    }
    if (opening_first_arc_may_be_header(opening)) {
        error_note(name, rows[opening->first].line,
                   "this line is read as an arc; if it names the columns, %s",
                   opening->first == 0 ? "give --header yes" : "put '#' before it");
    }
}

/* The columns as the first arc has them, or the second if the first may hold counts. */
static void opening_measure(list_opening *opening, file_claims *claims)
{
    arc_table *table = opening->table;
    const sample_row *first = &opening->sample.rows[opening->first];
    const table_row *row = opening_cut(opening, &table->row, opening->first);
    bool may_count = !opening->header_known && table->reader->file->header == HEADER_DETECT &&
                     opening->first + 1 < opening->sample.count;
    if (may_count && claims_hold_counts(claims, row, first->line)) {
        row = opening_cut(opening, &table->row, opening->first + 1);
    }
    table->columns.line = first->line;
    table->columns.count = row->filled;
    table->dictionaries = row->filled == ENDS + 1 && cell_is_dictionary(row->cells[ENDS]);
    /* Its last cells may be empty where those of other rows are not. */
    size_t cells = row->count;
    for (size_t i = opening->first; i < opening->sample.count && !opening->header_known; i++) {
        row = opening_cut(opening, &table->row, i);
        if (row->count == cells && row->filled > table->columns.count) {
            table->columns.count = row->filled;
        }
    }
}

static bool opening_survey(list_opening *opening, file_claims *claims)
{
    arc_table *table = opening->table;
    table_columns *columns = &table->columns;
    opening_measure(opening, claims);
    if (!table->dictionaries && !opening_name_columns(opening)) {
        return false;
    }
    opening_note_doubts(opening);
    opening->rules.width = columns->count > ENDS ? columns->count : ENDS;
    columns->count = opening->rules.width < ROW_KEPT_CELLS ? opening->rules.width : ROW_KEPT_CELLS;
    if (table->dictionaries) {
        columns->headed = true;
        columns->count = ENDS;
        column_name(&columns->each[END_TAIL], "source");
        column_name(&columns->each[END_HEAD], "target");
    }
    for (size_t i = opening->first + (claims->counts.cells > 0); i < opening->sample.count; i++) {
        size_t cells = opening_cut(opening, &table->row, i)->count;
        columns->ragged |= opening->rules.separator != '\t' && !table->dictionaries &&
                           (cells < columns->count || table->row.filled > opening->rules.width);
        table_sample(table);
    }
    return true;
}

/* Moves to the last line above `line`, or with 0 above the next row. */
static bool opening_skip(list_opening *opening, file_claims *claims, uint64_t line)
{
    line_reader *lines = opening->lines;
    sample_row *first = &opening->sample.rows[0];
    while (lines->line + 1 != line && lines_next(lines)) {
        if (strstr(lines->cursor, "%MatrixMarket") != NULL) {
            return lines_error(lines, "a Matrix Market banner in a file read as an edge list: "
                                      "nothing may come before it");
        }
        const char *comment = cells_find_comment(lines->cursor, &opening->rules);
        if (comment == NULL && line == 0) {
            lines_put_back(lines);
            break;
        }
        if (comment != NULL && *comment != '\0') {
            claims_note(claims, comment, lines->line);
            snprintf(opening->comment, sizeof opening->comment, "%s", comment);
            first->comment = opening->comment;
            first->comment_line = lines->line;
        }
    }
    return !lines->failed;
}

static bool opening_run(list_opening *opening, file_claims *claims)
{
    line_reader *lines = opening->lines;
    row_sample *sample = &opening->sample;
    if (!opening_skip(opening, claims, 0)) {
        return false;
    }
    sample_row above = sample->rows[0];
    opening->rules.separator =
        sample_take(sample, lines_preview(lines), lines->line + 1, &opening->other);
    sample->rows[0].comment = above.comment;
    sample->rows[0].comment_line = above.comment_line;
    if (opening->table->reader->file->ends == NULL &&
        !square_check(sample, opening->rules.separator, opening->table->reader,
                      (table_row *[]){&opening->table->row, &opening->other})) {
        return false;
    }
    opening_find_first_arc(opening);
    if (opening->first >= sample->count) {
        return opening_skip(opening, claims, UINT64_MAX) &&
               lines_error(lines, "the file has no arc: expected DIMACS, Matrix Market, METIS, "
                                  "TNTP, or rows of SOURCE TARGET [WEIGHT]");
    }
    /* Below the header, "#tag" may be a name, which the reader of the rows then notes. */
    const sample_row *arc = &sample->rows[opening->first];
    bool may_be_arc =
        opening->header_known && arc->comment != NULL && comment_may_be_row(arc->comment);
    return opening_survey(opening, claims) &&
           opening_skip(opening, claims, may_be_arc ? arc->comment_line : arc->line);
}

bool opening_read(arc_table *table, cell_rules *rules, file_claims *claims)
{
    list_opening *opening = memory_array(1, sizeof *opening);
    if (opening == NULL) {
        return false;
    }
    opening->table = table;
    opening->lines = table->reader->lines;
    opening->rules = (cell_rules){' ', ENDS, true};
    opening->header = SAMPLE_ROWS;
    bool read = opening_run(opening, claims);
    *rules = opening->rules;
    free(opening);
    return read;
}
