#include "graph_files/cells.h"

#include <ctype.h>

#include "common/number.h"
#include "common/text.h"

enum { DICTIONARY_COLUMN = 2 };

typedef struct row_cutter {
    const cell_rules *rules;
    const char *in;
    char *out;
    char *cell; /* the start of the cell that `out` is in */
    size_t column;
} row_cutter;

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

static bool is_end(char byte)
{
    return byte == '\n' || byte == '\0';
}

size_t row_count(const table_row *row, bool (*test)(const char *cell))
{
    size_t count = 0;
    for (size_t column = 0; column < row->filled && column < ROW_KEPT_CELLS; column++) {
        count += test(row->cells[column]);
    }
    return count;
}

bool row_counts_columns(const table_row *row)
{
    size_t first = *row_cell(row, 0) == '\0';
    bool counts = row->filled >= first + 2;
    for (size_t column = first; counts && column < row->filled; column++) {
        uint64_t number = 0;
        counts = number_parse(row_cell(row, column), column - first, column - first, &number);
    }
    return counts;
}

/* Spreadsheets put separators after a comment or an empty line, and may put quotes around it. */
const char *cells_find_comment(const char *line, const cell_rules *rules)
{
    if (isalnum((unsigned char)*line)) {
        return NULL;
    }
    const char *start = line + strspn(line, TEXT_BLANKS ",;|\"");
    bool quoted = start > line && start[-1] == '"';
    if (is_end(*start)) {
        return start;
    }
    if (*start != '%' && (*start != '#' || cell_is_error(start))) {
        return NULL;
    }
    return quoted && rules->named && strchr(" \t\"", start[1]) == NULL ? NULL : start;
}

static bool cutter_at_separator(const row_cutter *cutter)
{
    return *cutter->in == cutter->rules->separator ||
           (*cutter->in == '\t' && cutter->rules->separator == ' ');
}

static void cutter_skip_padding(row_cutter *cutter)
{
    while (*cutter->in == ' ' || (*cutter->in == '\t' && cutter->rules->separator != '\t')) {
        cutter->in++;
    }
}

static void cutter_end_cell(row_cutter *cutter)
{
    while (cutter->out > cutter->cell && is_blank(cutter->out[-1])) {
        cutter->out--;
    }
    *cutter->out++ = '\0';
}

/* A comment comes after the columns, so "C#", "Flat #4" and "#ff0000" can all be cells. */
static bool cutter_at_comment(const row_cutter *cutter)
{
    const char *in = cutter->in;
    if (*in != '#' || cutter->column + 1 < cutter->rules->width || cell_is_error(in) ||
        text_starts_with(in, "#INF")) {
        return false;
    }
    bool after_blank = cutter->out > cutter->cell && is_blank(in[-1]);
    if (cutter->column >= cutter->rules->width ? cutter->out == cutter->cell || after_blank
                                               : after_blank && is_blank(in[1])) {
        return true;
    }
    row_cutter before = *cutter;
    cutter_end_cell(&before);
    bool after_number = cell_is_number(cutter->cell);
    before.out[-1] = in[before.out - 1 - cutter->out]; /* the cell goes on if this is no comment */
    return after_number;
}

static void cutter_copy_plain(row_cutter *cutter)
{
    char separator = cutter->rules->separator;
    for (;;) {
        const char *in = cutter->in;
        char *out = cutter->out;
        while ((unsigned char)*in > '#' && *in != separator) {
            *out++ = *in++;
        }
        cutter->in = in;
        cutter->out = out;
        if (is_end(*in) || cutter_at_separator(cutter) || cutter_at_comment(cutter)) {
            return;
        }
        *cutter->out++ = *cutter->in++;
    }
}

static cut_result cutter_copy_quoted(row_cutter *cutter)
{
    const char *in = cutter->in + 1;
    char *out = cutter->out;
    while (is_blank(*in)) {
        in++;
    }
    for (; *in != '"' || in[1] == '"'; in++) {
        if (*in == '\0') {
            return CUT_UNCLOSED;
        }
        in += *in == '"';
        *out++ = *in;
    }
    cutter->in = in + 1;
    cutter->out = out;
    if (cutter->rules->separator != ' ') {
        cutter_skip_padding(cutter);
    }
    return is_end(*cutter->in) || *cutter->in == '#' || cutter_at_separator(cutter) ? CUT_DONE
                                                                                    : CUT_MISQUOTED;
}

/* Copies up to the line's last brace, and leaves what follows to be copied as plain text. */
static void cutter_copy_dictionary(row_cutter *cutter)
{
    const char *last = memrchr(cutter->in, '}', strcspn(cutter->in, "\n"));
    while (last != NULL && cutter->in <= last) {
        *cutter->out++ = *cutter->in++;
    }
}

static cut_result cutter_copy_cell(row_cutter *cutter)
{
    if (*cutter->in == '"') {
        return cutter_copy_quoted(cutter);
    }
    if (cell_is_dictionary(cutter->in) && cutter->column == DICTIONARY_COLUMN &&
        cutter->rules->width <= DICTIONARY_COLUMN + 1) {
        cutter_copy_dictionary(cutter);
    }
    cutter_copy_plain(cutter);
    return CUT_DONE;
}

cut_result cells_cut(table_row *row, const char *text, const cell_rules *rules)
{
    row_cutter cutter = {.rules = rules, .in = text, .out = row->text};
    row->filled = 0;
    for (;; cutter.in++) {
        cutter_skip_padding(&cutter);
        cutter.cell = cutter.out;
        if (rules->separator == ' ' && is_end(*cutter.in)) {
            break;
        }
        cut_result result = cutter_copy_cell(&cutter);
        if (result != CUT_DONE) {
            row->count = row->filled = 0;
            return result;
        }
        cutter_end_cell(&cutter);
        if (cutter.column < ROW_KEPT_CELLS) {
            row->cells[cutter.column] = cutter.cell;
        }
        cutter.column++;
        if (*cutter.cell != '\0') {
            row->filled = cutter.column;
        }
        if (!cutter_at_separator(&cutter)) {
            break;
        }
    }
    row->count = cutter.column;
    row->end = is_end(*cutter.in) ? cutter.in : strchrnul(cutter.in, '\n');
    return CUT_DONE;
}

static bool refuse_quote(line_reader *lines)
{
    return lines_error(lines, "a quote is unclosed or misplaced");
}

/* A quoted cell holds a line end, so the row is cut from the text ahead. */
static bool cells_read_across_lines(table_row *row, line_reader *lines, const cell_rules *rules)
{
    const char *text = lines_put_back(lines);
    cut_result result = cells_cut(row, text, rules);
    if (result == CUT_UNCLOSED || (result == CUT_DONE && *row->end != '\n')) {
        text = lines_preview(lines);
        result = cells_cut(row, text, rules);
    }
    if (result != CUT_DONE || *row->end != '\n') {
        lines->line++;
        return refuse_quote(lines);
    }
    for (size_t count = text_count(text, row->end + 1, '\n'); count > 0; count--) {
        if (!lines_next(lines)) {
            return false;
        }
    }
    return true;
}

bool cells_read(table_row *row, line_reader *lines, const cell_rules *rules)
{
    cut_result result = cells_cut(row, lines->cursor, rules);
    if (result == CUT_UNCLOSED) {
        return cells_read_across_lines(row, lines, rules);
    }
    return result == CUT_DONE || refuse_quote(lines);
}
