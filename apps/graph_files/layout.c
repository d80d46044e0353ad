#include "graph_files/layout.h"

#include "common/error.h"
#include "common/text.h"

bool layout_holds_wanted(const table_row *names, const graph_file *file)
{
    const char *comma = file->ends != NULL ? strrchr(file->ends, ',') : NULL;
    const char *wanted[] = {file->weight, comma != NULL ? comma + 1 : NULL};
    for (size_t i = 0; i < sizeof wanted / sizeof *wanted; i++) {
        bool is_name = wanted[i] != NULL && !cell_is_number(wanted[i]);
        for (size_t column = 0; is_name && column < names->filled; column++) {
            if (heading_matches(row_cell(names, column), wanted[i])) {
                return true;
            }
        }
    }
    return false;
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
static bool layout_names_recur(list_layout *layout, size_t index)
{
    const table_row *row = sample_cut(layout->sample, index);
    for (size_t i = index + 1; i < layout->sample->count; i++) {
        const table_row *other = sample_cut_other(layout->sample, i);
        bool same[ENDS];
        bool crossed = false;
        for (size_t end = 0; end < ENDS; end++) {
            const char *name = row_cell(row, end);
            same[end] = strcmp(name, row_cell(other, end)) == 0 && cell_is_name(name);
            crossed |= strcmp(name, row_cell(other, ENDS - 1 - end)) == 0 && cell_is_name(name);
        }
        /* Titles may start with the same word, and joined files repeat their header. */
        bool shared = same[END_TAIL] != same[END_HEAD] &&
                      (layout->sample->rules.separator != ' ' || i >= layout->data_from);
        if (other->filled == row->filled && (crossed || shared)) {
            return true;
        }
    }
    return false;
}

static bool layout_is_known_header(list_layout *layout, size_t index)
{
    const table_row *row = sample_cut(layout->sample, index);
    const table_row *below = sample_cut_other(layout->sample, index + 1);
    bool fits = layout->sample->rules.separator != ' ' || below->filled == 0 ||
                below->filled == row->filled;
    if (fits && layout_holds_wanted(row, layout->file)) {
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
    return signs >= 2 && !layout_names_recur(layout, index);
}

/* Finds a header by its names, above the first row that is plainly data. */
static void layout_find_landmarks(list_layout *layout)
{
    table_row *row = &layout->sample->row;
    size_t count = layout->sample->count;
    layout->data_from = count;
    for (size_t i = 0; i < count && layout->data_from == count; i++) {
        const char *text = layout->sample->rows[i].text;
        bool broken = cells_cut(row, text, &layout->sample->rules) != CUT_DONE;
        bool data = broken ? strcspn(text, TEXT_DIGITS) < strcspn(text, "\n")
                           : row_is_data(row, layout->sample->rules.separator);
        /* Below rows that could be arcs between names, a row of known names is one more arc. */
        if (!layout->header_known && i < SAMPLE_TITLES && layout_is_known_header(layout, i) &&
            (i == 0 || !layout_names_recur(layout, i - 1))) {
            layout->header = i;
            layout->header_known = true;
            layout->sample->rules.width = sample_cut(layout->sample, i)->filled;
        } else if (data) {
            layout->data_from = i;
        }
    }
}

/* Whether the row has a word in a column where the row below it has a number. */
static bool layout_differs_from_below(list_layout *layout, size_t index, size_t below_index)
{
    const table_row *row = sample_cut(layout->sample, index);
    const table_row *below = sample_cut_other(layout->sample, below_index);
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
static bool layout_is_named_arc(list_layout *layout, size_t index, size_t model)
{
    const table_row *row = sample_cut(layout->sample, index);
    if (row->filled < ENDS || (!layout->header_known && row->filled != layout->width)) {
        return false;
    }
    if (!layout_differs_from_below(layout, index, model)) {
        return true;
    }
    return (layout->header_known || layout->width == ENDS || row_count(row, cell_is_number) > 0) &&
           layout_names_recur(layout, index);
}

/* A row of units, such as ",,km" or "-,-,km", does not tell its first two columns apart. */
static bool layout_holds_units(list_layout *layout, size_t index)
{
    const table_row *row = sample_cut(layout->sample, index);
    const table_row *above = sample_cut_other(layout->sample, index - 1);
    return layout->sample->rules.separator != ' ' && row->filled > ENDS &&
           above->filled >= layout->width && row_count(above, cell_is_name) == above->filled &&
           strcmp(row_cell(row, END_TAIL), row_cell(row, END_HEAD)) == 0;
}

void layout_find(list_layout *layout, row_sample *sample, const graph_file *file)
{
    *layout = (list_layout){.sample = sample, .file = file, .header = NO_ROW};
    size_t count = layout->sample->count;
    header_choice choice = layout->file->header;
    if (choice != HEADER_DETECT) {
        layout->first = choice == HEADER_YES;
        layout->header = choice == HEADER_YES ? 0 : NO_ROW;
        layout->header_known = choice == HEADER_YES;
        return;
    }
    layout_find_landmarks(layout);
    size_t model = layout->data_from < count ? layout->data_from : count / 2;
    layout->width = sample_cut_other(layout->sample, model)->filled;
    layout->first = layout->header_known ? layout->header + 1 : 0;
    while (layout->first < layout->data_from &&
           !layout_is_named_arc(layout, layout->first, model)) {
        layout->first++;
    }
    if (!layout->header_known && layout->first > 0) {
        layout->header = layout->first - 1 - layout_holds_units(layout, layout->first - 1);
    }
}

/* Whether any cell of row `index` is a vertex of the arcs, by name. */
static bool layout_names_a_vertex(list_layout *layout, size_t index)
{
    const table_row *row = sample_cut(layout->sample, index);
    for (size_t i = layout->first; i < layout->sample->count; i++) {
        const table_row *arc = sample_cut_other(layout->sample, i);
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

static bool layout_has_arc_shape(list_layout *layout, size_t index)
{
    const table_row *row = sample_cut(layout->sample, index);
    size_t ends[ENDS];
    if (row->filled == layout->width &&
        (row_count(row, cell_is_numeric) > 0 ||
         (row->filled == ENDS && headings_find_ends(row, ends) == ENDS_UNNAMED))) {
        return true;
    }
    return row->filled >= ENDS && index < SAMPLE_TITLES && layout_names_a_vertex(layout, index);
}

static bool layout_first_arc_may_be_header(list_layout *layout, const arc_table *table)
{
    const table_row *row = sample_cut(layout->sample, layout->first);
    if (table->columns.headed || layout->first + 1 >= layout->sample->count) {
        return false;
    }
    if (layout->sample->rules.separator == ',' && row->filled > ENDS && row_counts_columns(row)) {
        return true;
    }
    return row->filled >= ENDS && row_count(row, cell_is_name) == row->filled &&
           row_count(row, cell_is_infinite) == 0 && !table->dictionaries &&
           !layout_names_recur(layout, layout->first);
}

void layout_note_doubts(list_layout *layout, const arc_table *table)
{
    const char *name = table->reader->lines->name;
    const sample_row *rows = layout->sample->rows;
    if (layout->file->header != HEADER_DETECT) {
        return;
    }
    /* --header speaks of the first row, and makes an arc of every other. */
    bool all_could_be_arcs = !layout->header_known;
    for (size_t i = 0; i < layout->first; i++) {
        all_could_be_arcs &= sample_cut_other(layout->sample, i)->filled == layout->width;
    }
    for (size_t i = 0; i < layout->first; i++) {
        bool below_header = layout->header_known && i > layout->header;
        if (!(layout->header_known && i == layout->header) &&
            (below_header || layout_has_arc_shape(layout, i))) {
            error_note(name, rows[i].line,
                       "this line is skipped as a title, but has the shape of an arc%s",
                       all_could_be_arcs ? "; --header no reads every row as an arc" : "");
        }
    }
    if (layout_first_arc_may_be_header(layout, table)) {
        error_note(name, rows[layout->first].line,
                   "this line is read as an arc; if it names the columns, %s",
                   layout->first == 0 ? "give --header yes" : "put '#' before it");
    }
}
