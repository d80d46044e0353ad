#include "graph_files/formats.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/memory.h"
#include "common/text.h"
#include "graph_files/opening.h"
#include "graph_files/totals.h"

typedef struct edge_parser {
    line_reader *lines;
    cell_rules rules;
    file_claims claims;
    row_totals totals;
    bool tabbed; /* tabs part the cells, though the rules may take any blank */
    bool comment_noted;
    arc_table table;
} edge_parser;

static bool edges_check_width(const edge_parser *parser)
{
    const table_row *row = &parser->table.row;
    size_t width = parser->rules.width;
    bool headed = parser->table.columns.headed && !parser->table.dictionaries;
    if (row->filled <= width && (row->count >= width || (headed && parser->tabbed))) {
        return true;
    }
    if (row->filled < ENDS && parser->table.rows == 0) {
        return lines_error(parser->lines,
                           "one cell: expected SOURCE TARGET [WEIGHT], or '#' before a title");
    }
    bool bare = !headed && parser->rules.separator == ' ' && !parser->table.vertices.named;
    return lines_error(parser->lines, "the %s has %zu cells, but this row has %zu%s",
                       headed ? "header" : "first arc", width,
                       row->filled > width ? row->filled : row->count,
                       bare ? ". If these are lists of neighbours, write a row for each arc" : "");
}

/* Files that were joined have their header again. */
static bool edges_repeat_header(const edge_parser *parser)
{
    const arc_table *table = &parser->table;
    if (!table->columns.headed || table->dictionaries) {
        return false;
    }
    for (size_t column = 0; column < table->columns.count; column++) {
        const char *name = table->columns.each[column].name;
        const char *cell = row_cell(&table->row, column);
        if (*name != *cell || strcmp(name, cell) != 0) {
            return false;
        }
    }
    return !cell_is_number(row_cell(&table->row, table->roles.ends[END_TAIL]));
}

/* Among names, "#tag" may have been meant as one. */
static void edges_note_comment(edge_parser *parser, const char *comment)
{
    table_row *row = &parser->table.row;
    if (parser->rules.named && !parser->comment_noted && comment_may_be_row(comment) &&
        cells_cut(row, comment, &parser->rules) == CUT_DONE && row->filled == parser->rules.width) {
        error_note(parser->lines->name, parser->lines->line,
                   "this line is skipped as a comment; a name that starts with '%c' needs quotes",
                   *comment);
        parser->comment_noted = true;
    }
}

static bool edges_read_cells(edge_parser *parser)
{
    table_row *row = &parser->table.row;
    cell_rules rules = parser->rules;
    if (!cells_read(row, parser->lines, &rules)) {
        return false;
    }
    /* Among blanks, an empty cell is lost. */
    if (parser->tabbed && rules.separator == ' ' && row->count < rules.width) {
        rules.separator = '\t';
        cells_cut(row, parser->lines->cursor, &rules);
    }
    return edges_check_width(parser);
}

static bool edges_read_line(edge_parser *parser)
{
    arc_table *table = &parser->table;
    const char *comment = cells_find_comment(parser->lines->cursor, &parser->rules);
    if (comment != NULL) {
        edges_note_comment(parser, comment);
        return true;
    }
    if (!edges_read_cells(parser) || !totals_check_row(&parser->totals, table)) {
        return false;
    }
    if (edges_repeat_header(parser)) {
        return true;
    }
    uint32_t ends[ENDS];
    if (!table_read_ends(table, ends)) {
        return false;
    }
    totals_add(&parser->totals, table, ends);
    return table_send(table, ends);
}

/* Among a few columns of plain numbers, a tab is only one kind of blank. */
static bool table_is_plain_numbers(const table_columns *columns)
{
    bool plain = columns->count <= ENDS + 1;
    for (size_t column = 0; plain && column < columns->count; column++) {
        plain = columns->each[column].names == 0 &&
                columns->each[column].filled == columns->each[0].filled;
    }
    return plain;
}

static bool edges_start(edge_parser *parser)
{
    arc_table *table = &parser->table;
    const graph_file *file = table->reader->file;
    if (!opening_read(table, &parser->rules, &parser->claims)) {
        return false;
    }
    if (parser->claims.bipartite_line > 0 && file->ends == NULL) {
        parser->lines->line = parser->claims.bipartite_line;
        return lines_error(parser->lines,
                           "the graph is bipartite: its two columns number different vertices. If "
                           "no number is in both, --columns 1,2 reads it");
    }
    parser->tabbed = parser->rules.separator == '\t';
    if (parser->tabbed && table_is_plain_numbers(&table->columns) && !table->dictionaries) {
        parser->rules.separator = ' ';
    }
    table->columns.usual_weight = parser->claims.konect && !table->columns.headed ? ENDS + 1 : 0;
    table->undirected = file->undirected || (parser->claims.undirected && !file->one_way);
    table->marks.among_semicolons = parser->rules.separator == ';';
    if (!table_start(table)) {
        return false;
    }
    parser->rules.named = table->vertices.named;
    return parser->claims.counts.cells == 0 || lines_next(parser->lines);
}

static bool edges_read_lines(edge_parser *parser)
{
    line_reader *lines = parser->lines;
    while (lines_next(lines)) {
        if (!edges_read_line(parser)) {
            return false;
        }
    }
    return !lines->failed && totals_check_end(&parser->totals, lines) &&
           claims_settle(&parser->claims, &parser->table, parser->rules.width) &&
           (parser->table.rows > 0 || lines_error(lines, "the file has no arc"));
}

bool edges_read(const arc_reader *reader)
{
    edge_parser *parser = arcs_begin(reader, 0, 0) ? memory_array(1, sizeof *parser) : NULL;
    if (parser == NULL) {
        return false;
    }
    parser->lines = reader->lines;
    parser->table.reader = reader;
    bool read = table_finish(&parser->table, edges_start(parser) && edges_read_lines(parser));
    free(parser);
    return read;
}
