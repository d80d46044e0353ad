#include "graph_files/square.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/number.h"
#include "graph_files/headings.h"

enum {
    MOST_ROWS_ABOVE = 4, /* titles, a size and the labels of the columns */
    ARC_CELLS = 3        /* a matrix of this size has the shape of an edge list */
};

typedef enum { ODDS_NONE, ODDS_POSSIBLE, ODDS_LIKELY, ODDS_SURE, ODDS_LABELLED } square_odds;

/* A guess at where the matrix lies, and what its cells then show. */
typedef struct square {
    char separator;
    size_t top;           /* its first row in the sample */
    uint64_t line;        /* of that row */
    uint64_t header_line; /* of the labels above it, or else the same */
    size_t left;          /* 1 if the rows have labels */
    size_t size;          /* the vertices */
    size_t spare;         /* empty cells that end each row */
    bool full;            /* some row has a cell in the last column */
    bool headed;          /* a row above may label the columns */
    bool labelled;        /* as the rows are labelled */
    bool counted;         /* 0, 1, 2, as pandas labels any table */
    bool indexed;         /* the rows are labelled so */
    bool hollow;          /* the diagonal has no arc */
    bool binary;
    double lopsided; /* 0 if it is symmetric */
    square_odds odds;
} square;

static bool cell_is_no_arc(const char *cell)
{
    return cell[strspn(cell, "0.,eE+-")] == '\0' || cell_is_missing(cell) || cell_is_infinite(cell);
}

/* "node_a,node_b" does, but "A,B" may be labels. */
static bool row_names_ends(const table_row *row)
{
    size_t ends[ENDS];
    ends_naming naming = headings_find_ends(row, ends);
    return naming == ENDS_NAMED ||
           (naming == ENDS_LETTERS && heading_is(row_cell(row, ends[END_TAIL]), "nodea"));
}

/* The row above a matrix is no arc, and does not name the ends of one. */
static bool square_fits_below(square *matrix, const table_row *above)
{
    matrix->headed = above->filled >= matrix->size;
    matrix->labelled = matrix->headed && matrix->left > 0 &&
                       (above->filled == matrix->size || !cell_is_number(row_cell(above, 0)));
    matrix->counted = row_counts_columns(above);
    return !row_names_ends(above) &&
           (!matrix->headed || matrix->labelled || matrix->size > ARC_CELLS ||
            row_count(above, cell_is_number) == 0 || matrix->counted);
}

static bool square_add_row(square *matrix, size_t index, const table_row *row,
                           const table_row *above)
{
    size_t width = matrix->left + matrix->size;
    if (row->count < width || row->filled > width) {
        return false;
    }
    matrix->spare = row->count - width;
    uint64_t label = 0;
    matrix->indexed &= number_parse(row_cell(row, 0), index, index, &label);
    matrix->full |= row->filled == width;
    matrix->labelled =
        matrix->labelled &&
        strcmp(row_cell(row, 0), row_cell(above, above->filled - matrix->size + index)) == 0;
    for (size_t column = 0; column < matrix->size && column < ROW_KEPT_CELLS; column++) {
        const char *cell = row_cell(row, matrix->left + column);
        double value = cell_is_no_arc(cell) ? 0 : strtod(cell, NULL);
        if (!cell_is_no_arc(cell) && !cell_is_number(cell)) {
            return false;
        }
        matrix->hollow &= column != index || cell_is_no_arc(cell);
        matrix->binary &= value == 0 || value == 1;
        matrix->lopsided +=
            value * (double)(index + column) * ((index < column) - (index > column));
    }
    return true;
}

static bool square_measure(square *matrix, row_sample *sample)
{
    size_t count = sample->count - matrix->top;
    if (count < 2) {
        return false;
    }
    matrix->hollow = matrix->binary = true;
    matrix->indexed = matrix->left > 0;
    const table_row *row = sample_cut(sample, matrix->top);
    /* Of a large matrix, the sample has only the first rows. */
    matrix->size = sample->whole || row->filled <= count ? count : row->filled - matrix->left;
    const table_row *above = sample_cut_other(sample, matrix->top - 1);
    bool fits = square_fits_below(matrix, above);
    matrix->line = sample->rows[matrix->top].line;
    matrix->header_line = sample->rows[matrix->top - matrix->headed].line;
    for (size_t i = 0; fits && i < count; i++) {
        fits = square_add_row(matrix, i, sample_cut(sample, matrix->top + i), above);
    }
    /* An edge list may end in empty columns too, but does not start with an empty cell. */
    bool gapped = matrix->hollow && *row_cell(sample_cut(sample, matrix->top), 0) == '\0';
    return fits && (matrix->full || matrix->headed || gapped);
}

/* The cells are counted from the row's end, since a label may hold the separator. */
static bool square_refuse(const square *matrix, line_reader *lines)
{
    char separator = matrix->separator;
    char option[sizeof " -F'\\t'"] = "";
    if (separator != ' ') {
        snprintf(option, sizeof option, " -F'%s'",
                 separator == '\t' ? "\\t" : (char[2]){separator});
    }
    lines->line = matrix->header_line;
    return lines_error(
        lines,
        "this looks like an adjacency matrix, which is not read. %sTo list its arcs, "
        "with the vertices numbered from 1 and 0 for no arc: awk%s 'BEGIN {print "
        "\"from to weight\"} {sub(/ *\\r$/, \"\")} NR >= %" PRIu64 " && NF >= %zu "
        "{r++; for (c = 1; c <= %zu; c++) if ((w = $(NF - %zu + c)) ~ /^[^-]*[1-9]/) "
        "print r, c, w}' FILE >edges.txt",
        matrix->odds == ODDS_LIKELY ? "If it is an edge list, choose its columns with --columns "
                                      "and --weight. "
                                    : "",
        option, matrix->line, matrix->size, matrix->size, matrix->size + matrix->spare);
}

static square_odds square_judge(const square *matrix, const graph_file *file)
{
    if (matrix->labelled) {
        return matrix->hollow || !matrix->counted ? ODDS_LABELLED : ODDS_LIKELY;
    }
    if (matrix->size == ARC_CELLS && matrix->hollow) {
        return matrix->lopsided == 0 || matrix->binary ? ODDS_LIKELY : ODDS_POSSIBLE;
    }
    if (matrix->size <= ARC_CELLS) {
        return ODDS_NONE;
    }
    if (matrix->hollow || matrix->binary) {
        return matrix->counted || matrix->indexed ? ODDS_LABELLED : ODDS_SURE;
    }
    /* As an edge list, it would be refused too, for want of a weight. */
    bool unchosen = file->weight == NULL && !file->unweighted;
    return unchosen && !matrix->headed && matrix->left == 0 ? ODDS_LIKELY : ODDS_NONE;
}

/* Labels that are numbers pass for one more row or column, so every place is tried. */
static void square_find_best(square *best, row_sample *sample, const graph_file *file)
{
    for (size_t top = 0; top <= MOST_ROWS_ABOVE && top < sample->count; top++) {
        for (size_t left = 0; left <= 1; left++) {
            square matrix = {.separator = sample->rules.separator, .top = top, .left = left};
            if (square_measure(&matrix, sample)) {
                matrix.odds = square_judge(&matrix, file);
            }
            if (matrix.odds > best->odds) {
                *best = matrix;
            }
        }
        /* Nothing that lies below an arc, or below the names of its ends, is a matrix. */
        const table_row *row = sample_cut(sample, top);
        if (row_names_ends(row) ||
            (top > 0 && cell_is_number(row_cell(row, 0)) && cell_is_number(row_cell(row, ENDS)))) {
            return;
        }
    }
}

bool square_check(row_sample *sample, const arc_reader *reader)
{
    square best = {0};
    square_find_best(&best, sample, reader->file);
    /* Where no arc is an empty cell, a row may pass for an empty line, and tabs for blanks. */
    char separator = sample->rules.separator;
    sample_collect(sample, (char)(separator == ' ' ? '\t' : separator), true);
    square_find_best(&best, sample, reader->file);
    sample_collect(sample, separator, false);
    if (best.odds == ODDS_POSSIBLE) {
        error_note(reader->lines->name, best.line,
                   "these rows are read as arcs, but could be an adjacency matrix");
    }
    return best.odds < ODDS_LIKELY || square_refuse(&best, reader->lines);
}
