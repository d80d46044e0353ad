#include "graph_files/roles.h"

#include <strings.h>

#include "common/error.h"
#include "common/text.h"

enum { LIST_BYTES = 400, THIRD = 2 };

/* What the third column of a weighted edge list is called for want of a name. */
static const char THIRD_COLUMN_NAMES[] = "w c d z 2 v3 x3 col3 column3";

typedef struct column_chooser {
    const table_columns *columns;
    column_roles *roles;
    const graph_file *file;
    line_reader *lines;
} column_chooser;

typedef bool (*column_test)(const column_chooser *chooser, size_t column);

/* The columns that passed a test. */
typedef struct column_list {
    size_t count;
    size_t first[ENDS + 1];
    char text[LIST_BYTES];
} column_list;

static column_list chooser_list(const column_chooser *chooser, column_test test)
{
    column_list list = {0};
    for (size_t column = 0; column < chooser->columns->count; column++) {
        if (test != NULL && !test(chooser, column)) {
            continue;
        }
        if (list.count <= ENDS) {
            list.first[list.count] = column;
        }
        char name[HEADING_BYTES];
        columns_describe(chooser->columns, column, name);
        size_t used = strlen(list.text);
        if (used + sizeof ", " + strlen(name) + sizeof ", ..." <= sizeof list.text) {
            snprintf(list.text + used, sizeof list.text - used, "%s%s", list.count > 0 ? ", " : "",
                     name);
        } else if (strcmp(list.text + used - strlen("..."), "...") != 0) {
            memcpy(list.text + used, ", ...", sizeof ", ...");
        }
        list.count++;
    }
    return list;
}

static bool chooser_take(const column_chooser *chooser, const char *option, const char *wanted,
                         size_t *column)
{
    *column = columns_find(chooser->columns, wanted);
    if (*column != NO_COLUMN) {
        return true;
    }
    column_list all = chooser_list(chooser, NULL);
    return lines_error(chooser->lines, "%s asks for '%.40s', but the columns are: %s", option,
                       wanted, all.text);
}

static heading_kind chooser_kind(const column_chooser *chooser, size_t column)
{
    return chooser->columns->headed ? heading_classify(chooser->columns->each[column].name)
                                    : HEADING_UNKNOWN;
}

static bool is_end(const column_chooser *chooser, size_t column)
{
    return column == chooser->roles->ends[END_TAIL] || column == chooser->roles->ends[END_HEAD];
}

static bool could_be_end(const column_chooser *chooser, size_t column)
{
    heading_kind kind = chooser_kind(chooser, column);
    return !is_end(chooser, column) && column != chooser->roles->weight &&
           (kind == HEADING_UNKNOWN || kind == HEADING_ROW || kind == HEADING_IDENTITY);
}

static bool is_coordinate(const column_chooser *chooser, size_t column)
{
    return heading_is(chooser->columns->each[column].name, "lat latitude xcoord");
}

/* An end with no known name is the first column that could be one. */
static bool chooser_place_ends(const column_chooser *chooser)
{
    size_t *ends = chooser->roles->ends;
    for (size_t column = chooser->columns->count; column-- > 0;) {
        heading_kind kind = chooser_kind(chooser, column);
        if (kind == HEADING_TAIL || kind == HEADING_HEAD) {
            ends[kind == HEADING_TAIL ? END_TAIL : END_HEAD] = column;
        }
    }
    column_list open = chooser_list(chooser, could_be_end);
    size_t needed = (size_t)(ends[END_TAIL] == NO_COLUMN) + (ends[END_HEAD] == NO_COLUMN);
    size_t next = 0;
    bool doubtful = open.count < needed;
    if (open.count > needed && chooser_kind(chooser, open.first[0]) == HEADING_ROW) {
        /* pandas and R number the rows under no name. "id" may be either. */
        const char *name = chooser->columns->each[open.first[0]].name;
        next = *name == '\0' || heading_starts_with(name, "unnamed");
        doubtful = next == 0 && open.first[needed] == THIRD;
    }
    if (doubtful && chooser_list(chooser, is_coordinate).count > 0) {
        return lines_error(chooser->lines, "this looks like a table of vertices: give the file "
                                           "that lists the edges or links");
    }
    if (doubtful) {
        column_list all = chooser_list(chooser, NULL);
        return lines_error(
            chooser->lines,
            "the ends of an arc are not clear among: %s. Choose them with --columns SOURCE,TARGET",
            all.text);
    }
    for (size_t end = 0; end < ENDS; end++) {
        ends[end] = ends[end] == NO_COLUMN ? open.first[next++] : ends[end];
    }
    return true;
}

static bool chooser_choose_ends(const column_chooser *chooser, table_row *scratch)
{
    size_t *ends = chooser->roles->ends;
    if (chooser->file->ends != NULL) {
        cells_cut(scratch, chooser->file->ends, &(cell_rules){.separator = ',', .width = ENDS + 1});
        return chooser_take(chooser, "--columns", row_cell(scratch, END_TAIL), &ends[END_TAIL]) &&
               chooser_take(chooser, "--columns", row_cell(scratch, END_HEAD), &ends[END_HEAD]) &&
               (ends[END_TAIL] != ends[END_HEAD] ||
                lines_error(chooser->lines, "--columns gives one column for both ends"));
    }
    char *text = scratch->text;
    scratch->count = scratch->filled = chooser->columns->count;
    for (size_t column = 0; column < scratch->count; column++) {
        scratch->cells[column] = text;
        text = stpcpy(text, chooser->columns->each[column].name) + 1;
    }
    return headings_find_ends(scratch, ends) != ENDS_UNNAMED || chooser_place_ends(chooser);
}

static bool holds_amounts(const table_column *column)
{
    return 2 * column->numeric > column->filled && column->moments < column->filled;
}

static bool is_named_weight(const column_chooser *chooser, size_t column)
{
    const table_column *sampled = &chooser->columns->each[column];
    heading_kind kind = chooser_kind(chooser, column);
    return !is_end(chooser, column) && !heading_starts_with(sampled->name, "reverse") &&
           (kind == HEADING_WEIGHT || (kind == HEADING_TIME && holds_amounts(sampled)));
}

static bool is_filled_weight(const column_chooser *chooser, size_t column)
{
    return is_named_weight(chooser, column) && chooser->columns->each[column].with_digits > 0;
}

static bool could_be_weight(const column_chooser *chooser, size_t column)
{
    const table_column *sampled = &chooser->columns->each[column];
    if (is_end(chooser, column) || chooser_kind(chooser, column) != HEADING_UNKNOWN ||
        (column == 0 && sampled->row_numbers == sampled->filled)) {
        return false;
    }
    return !chooser->columns->headed || 2 * sampled->numeric > sampled->filled;
}

/* The column that a convention makes the weight, whatever the others are called. */
static size_t chooser_find_usual_weight(const column_chooser *chooser)
{
    const table_columns *columns = chooser->columns;
    if (columns->usual_weight > 0 && columns->usual_weight <= columns->count &&
        !is_end(chooser, columns->usual_weight - 1)) {
        return columns->usual_weight - 1;
    }
    if (chooser->roles->reverse_cost != NO_COLUMN) {
        return chooser->roles->cost;
    }
    if (columns->count > THIRD && is_end(chooser, 0) && is_end(chooser, 1) &&
        is_filled_weight(chooser, THIRD) &&
        heading_starts_with(columns->each[THIRD].name, "weight cost length distance dist")) {
        column_list named = chooser_list(chooser, is_filled_weight);
        if (named.count > 1 && !heading_matches(columns->each[THIRD].name, "weight")) {
            error_note(chooser->lines->name, columns->line,
                       "the weight is the first of: %s. --weight chooses another", named.text);
        }
        return THIRD;
    }
    size_t plain = columns_find(columns, "weight");
    return is_end(chooser, plain) ? NO_COLUMN : plain;
}

/* A column of unknown name is the weight only for want of any other. Flags get their own note. */
static void chooser_note_guess(const column_chooser *chooser, const column_list *guess)
{
    const table_column *sampled = &chooser->columns->each[guess->first[0]];
    bool moments = sampled->filled > 1 && sampled->moments == sampled->filled;
    bool flags =
        chooser->roles->weight_guessed && text_holds_word(sampled->words, "0") &&
        strlen(sampled->words) == strlen(text_holds_word(sampled->words, "1") ? "0 1 " : "0 ");
    if (moments || (chooser->columns->count > ENDS + 1 && !flags)) {
        error_note(chooser->lines->name, chooser->columns->line,
                   "the weight is %s, which %s; --weight none counts arcs instead", guess->text,
                   moments ? "looks like timestamps" : "alone could be one");
    }
}

/* Such as "$3.50" or "0:30". */
static bool holds_other_amounts(const column_chooser *chooser, size_t column)
{
    const table_column *sampled = &chooser->columns->each[column];
    heading_kind kind = chooser_kind(chooser, column);
    return !is_end(chooser, column) && (kind == HEADING_UNKNOWN || kind == HEADING_TIME) &&
           2 * sampled->with_digits > sampled->filled && sampled->row_numbers < sampled->filled;
}

static void chooser_note_no_weight(const column_chooser *chooser)
{
    column_list passed = chooser_list(chooser, holds_other_amounts);
    if (passed.count > 0) {
        error_note(chooser->lines->name, chooser->columns->line,
                   "every arc weighs 1, since there are no plain amounts in: %s", passed.text);
    }
}

static bool chooser_guess_weight(const column_chooser *chooser)
{
    chooser->roles->weight = chooser_find_usual_weight(chooser);
    if (chooser->roles->weight != NO_COLUMN) {
        return true;
    }
    column_list list = chooser_list(chooser, is_filled_weight);
    if (list.count == 0) {
        list = chooser_list(chooser, is_named_weight);
    }
    if (list.count == 0) {
        list = chooser_list(chooser, could_be_weight);
        if (list.count == 1) {
            chooser->roles->weight_guessed =
                chooser->columns->headed &&
                !heading_is(chooser->columns->each[list.first[0]].name, THIRD_COLUMN_NAMES);
            chooser_note_guess(chooser, &list);
        } else if (list.count == 0) {
            chooser_note_no_weight(chooser);
        }
    }
    if (list.count <= 1 || (chooser->columns->ragged && !chooser->columns->headed)) {
        chooser->roles->weight = list.count == 1 ? list.first[0] : NO_COLUMN;
        return true;
    }
    if (!chooser->columns->headed) {
        return lines_error(chooser->lines,
                           "%zu cells, and no header to say which is the weight: choose with "
                           "--weight NUMBER|none, and with --columns if the ends are not the first "
                           "two. Keep separators out of numbers",
                           chooser->columns->count);
    }
    return lines_error(chooser->lines,
                       "the weight could be any of: %s. Choose with --weight NAME|NUMBER|none",
                       list.text);
}

/* Pairs a column with its "reverse_" twin, if it has one. */
static void chooser_pair_costs(const column_chooser *chooser, size_t cost)
{
    if (cost == NO_COLUMN) {
        return;
    }
    char name[sizeof "reverse_" + HEADING_BYTES];
    snprintf(name, sizeof name, "reverse_%s", chooser->columns->each[cost].name);
    size_t reverse = columns_find(chooser->columns, name);
    if (reverse != NO_COLUMN && reverse != cost) {
        chooser->roles->cost = cost;
        chooser->roles->reverse_cost = reverse;
    }
}

/* Finds the twin of a weight such as time_ab or FT_Minutes. Either may have been chosen. */
static void chooser_pair_ways(const column_chooser *chooser)
{
    static const char *const TWINS[][2] = {{"ab", "ba"}, {"ft", "tf"}};
    column_roles *roles = chooser->roles;
    roles->way_weights[0] = roles->way_weights[1] = roles->weight;
    for (size_t i = 0; roles->weight != NO_COLUMN && i < 2 * sizeof TWINS / sizeof *TWINS; i++) {
        bool back = i % 2 == 1;
        char name[HEADING_BYTES];
        size_t length = (size_t)(stpcpy(name, chooser->columns->each[roles->weight].name) - name);
        char *mark =
            heading_starts_with(name, TWINS[i / 2][back]) || length < 2 ? name : name + length - 2;
        if (strncasecmp(mark, TWINS[i / 2][back], 2) != 0) {
            continue;
        }
        memcpy(mark, TWINS[i / 2][!back], 2);
        size_t twin = columns_find(chooser->columns, name);
        if (twin != NO_COLUMN) {
            roles->way_weights[!back] = twin;
            return;
        }
    }
}

bool roles_choose(column_roles *roles, const table_columns *columns, const arc_reader *reader,
                  table_row *scratch)
{
    const graph_file *file = reader->file;
    line_reader at_header = *reader->lines;
    at_header.line = columns->line;
    column_chooser chooser = {columns, roles, file, &at_header};
    *roles = (column_roles){.ends = {NO_COLUMN, NO_COLUMN},
                            .weight = NO_COLUMN,
                            .cost = NO_COLUMN,
                            .reverse_cost = NO_COLUMN};
    chooser_pair_costs(&chooser, columns_find(columns, "cost"));
    if ((file->weight != NULL &&
         !chooser_take(&chooser, "--weight", file->weight, &roles->weight)) ||
        !chooser_choose_ends(&chooser, scratch) ||
        (file->weight == NULL && !file->unweighted && !chooser_guess_weight(&chooser))) {
        return false;
    }
    chooser_pair_costs(&chooser, roles->weight);
    chooser_pair_ways(&chooser);
    return !is_end(&chooser, roles->weight) ||
           lines_error(
               &at_header,
               "--weight gives a column that is an end of the arcs; --columns chooses the ends");
}
