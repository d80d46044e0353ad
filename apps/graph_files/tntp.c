#include "graph_files/formats.h"

#include <stdlib.h>
#include <strings.h>

#include "common/memory.h"
#include "common/number.h"
#include "common/text.h"
#include "graph_files/table.h"

enum { HEADER_BYTES = 1 << 12, USUAL_TIME_COLUMN = 4 };

static const char *const USUAL_NAMES[] = {"init_node",      "term_node", "capacity", "length",
                                          "free_flow_time", "b",         "power",    "speed",
                                          "toll",           "link_type"};

enum { USUAL_COLUMNS = sizeof USUAL_NAMES / sizeof *USUAL_NAMES };

static const cell_rules BLANKS = {.separator = ' '};

typedef struct tntp_parser {
    line_reader *lines;
    uint64_t nodes; /* 0 if not declared, as are the next two */
    uint64_t links;
    uint64_t first_thru;
    uint64_t source;
    size_t width;  /* 0 until the first link */
    size_t filled; /* the first link's cells, if only its last ones are empty; or else the width */
    uint64_t header_line;
    char header[HEADER_BYTES];
    arc_table table;
} tntp_parser;

bool tntp_is_metadata(const char *line)
{
    static const char *const OPENINGS[] = {"<NUMBER OF ", "<FIRST THR", "<END OF METADATA"};
    for (size_t i = 0; *line == '<' && i < sizeof OPENINGS / sizeof *OPENINGS; i++) {
        if (strncasecmp(line, OPENINGS[i], strlen(OPENINGS[i])) == 0) {
            return true;
        }
    }
    return false;
}

/* Cuts a header without the ';' that ends it. */
static void tntp_cut_names(table_row *row, char *line)
{
    char separator = strchr(line, '\t') != NULL ? '\t' : ' ';
    *strchrnul(line, ';') = '\0';
    cells_cut(row, text_trim(line), &(cell_rules){.separator = separator});
}

/* Tabs may only align the cells. They part them, empty ones too, if that gives `width` of them. */
static bool tntp_cut_at_tabs(table_row *row, const char *line, size_t width)
{
    cells_cut(row, line, &(cell_rules){.separator = '\t'});
    return row->count == width && *row_cell(row, END_HEAD) != '\0';
}

/* Other comments may come after the header, so only a line that names the ends replaces it. */
static void tntp_note_header(tntp_parser *parser, char *text)
{
    text += strspn(text, "~" TEXT_BLANKS);
    size_t ends[ENDS];
    tntp_cut_names(&parser->table.row, text);
    if (headings_find_ends(&parser->table.row, ends) != ENDS_UNNAMED) {
        snprintf(parser->header, sizeof parser->header, "%s", text);
        parser->header_line = parser->lines->line;
    }
}

static bool tntp_read_metadata(tntp_parser *parser, char *key)
{
    line_reader *lines = parser->lines;
    lines->cursor = text_split(key, ">");
    if (lines->cursor == NULL) {
        return lines_error(lines, "expected '<KEY> VALUE'");
    }
    if (heading_matches(key, "number of nodes")) {
        return lines_number(lines, "node count", 0, MAX_VERTICES, &parser->nodes);
    }
    if (heading_matches(key, "number of links")) {
        return lines_number(lines, "link count", 0, UINT64_MAX, &parser->links);
    }
    if (heading_matches(key, "first thru node") || heading_matches(key, "first through node")) {
        return lines_number(lines, "first thru node", 0, UINT64_MAX, &parser->first_thru);
    }
    if (heading_matches(key, "original header")) {
        tntp_note_header(parser, lines->cursor);
    }
    return !heading_matches(key, "total od flow") ||
           lines_error(lines, "this file lists trips: the graph is in the network's _net file");
}

static bool name_is_free_flow_time(const char *name)
{
    return strcasestr(name, "speed") == NULL &&
           heading_starts_with(name, "free freeflow freeflowtime fft fftt fftime ftime ff t0");
}

/* Names that cannot be matched to the cells, such as words parted by spaces, give way to the usual.
 */
static void tntp_name_columns(tntp_parser *parser)
{
    table_columns *columns = &parser->table.columns;
    table_row *names = &parser->table.row;
    tntp_cut_names(names, parser->header);
    size_t ends[ENDS];
    bool usable = headings_find_ends(names, ends) != ENDS_UNNAMED &&
                  !heading_matches(row_cell(names, 1), "node") &&
                  (names->filled == parser->width || strchr(parser->header, '\t') != NULL);
    const char *wanted = parser->table.reader->file->weight;
    columns->headed = true;
    columns->line = usable ? parser->header_line : parser->lines->line;
    columns->count = parser->width < ROW_KEPT_CELLS ? parser->width : ROW_KEPT_CELLS;
    for (size_t column = 0, next = 0; column < columns->count; column++) {
        while (next < names->filled && *row_cell(names, next) == '\0') { /* tabs that align */
            next++;
        }
        const char *usual = column < USUAL_COLUMNS ? USUAL_NAMES[column] : "";
        const char *name = usable ? row_cell(names, next++) : usual;
        if (columns->usual_weight == 0 && name_is_free_flow_time(name)) {
            columns->usual_weight = column + 1;
            name = wanted != NULL && name_is_free_flow_time(wanted) ? wanted : name;
        }
        column_name(&columns->each[column], name);
    }
    if (columns->usual_weight == 0 && columns->count > USUAL_TIME_COLUMN &&
        heading_classify(columns->each[USUAL_TIME_COLUMN].name) == HEADING_TIME) {
        columns->usual_weight = USUAL_TIME_COLUMN + 1;
    }
}

static bool tntp_cut_link(tntp_parser *parser, const char *line)
{
    table_row *row = &parser->table.row;
    cells_cut(row, line, &BLANKS);
    size_t filled = row->filled;
    if (filled == parser->width || tntp_cut_at_tabs(row, line, parser->width)) {
        return true;
    }
    cells_cut(row, line, &BLANKS);
    return filled == parser->filled ||
           lines_error(parser->lines, "the first link has %zu cells, but this one has %zu",
                       parser->width, filled);
}

static bool tntp_start(tntp_parser *parser, const char *line)
{
    arc_table *table = &parser->table;
    tntp_cut_names(&table->row, parser->header);
    size_t names = table->row.filled > 0 ? row_count(&table->row, cell_is_name) : USUAL_COLUMNS;
    cells_cut(&table->row, line, &BLANKS);
    parser->width = parser->filled = table->row.filled;
    if (parser->width < names && tntp_cut_at_tabs(&table->row, line, names)) {
        parser->width = names;
        parser->filled = table->row.filled == parser->filled ? parser->filled : names;
    }
    if (parser->width < ENDS) {
        return lines_error(parser->lines, "expected a link: INIT_NODE TERM_NODE and its values");
    }
    tntp_name_columns(parser);
    if (!tntp_cut_link(parser, line)) {
        return false;
    }
    table_sample(table);
    return arcs_begin(table->reader, parser->nodes, parser->links) && table_start(table);
}

static bool tntp_read_link(tntp_parser *parser, const char *line)
{
    arc_table *table = &parser->table;
    uint32_t ends[ENDS];
    if (!tntp_cut_link(parser, line) || !table_read_ends(table, ends)) {
        return false;
    }
    if (table->vertices.names > 0) {
        return lines_error(parser->lines, "a link's nodes must be numbers");
    }
    /* No path leaves a zone but the source. As a loop, such a link still counts among the arcs. */
    uint64_t tail = table->vertices.labels.ids[ends[END_TAIL]];
    if (tail < parser->first_thru && tail != parser->source) {
        ends[END_HEAD] = ends[END_TAIL];
    }
    return table_send(table, ends);
}

static bool tntp_read_line(tntp_parser *parser)
{
    char *line = parser->lines->cursor + strspn(parser->lines->cursor, TEXT_BLANKS);
    if (*line == '\0' || *line == ';') {
        return true;
    }
    if (parser->width == 0 && *line == '<') {
        return tntp_read_metadata(parser, line);
    }
    if (parser->width == 0 && !cell_is_numeric(line)) {
        tntp_note_header(parser, line);
        return true;
    }
    char *end = strchrnul(line, ';');
    end[*end == ';' && end[-1] == '\t' ? -1 : 0] = '\0';
    return *line == '~' ||
           ((parser->width > 0 || tntp_start(parser, line)) && tntp_read_link(parser, line));
}

/* Nodes usually count from 1, and some then have no link. A few networks have ids of their own. */
static bool tntp_complete(tntp_parser *parser)
{
    vertex_table *vertices = &parser->table.vertices;
    if (parser->table.rows < parser->links || parser->table.rows == 0) {
        return lines_error(parser->lines,
                           "the file is truncated: it ends after %" PRIu64 " of %" PRIu64 " links",
                           parser->table.rows, parser->links);
    }
    uint32_t vertex = 0;
    bool from_one =
        vertices->largest_id <= parser->nodes && !labels_find(&vertices->labels, "0", &vertex);
    for (uint64_t id = 1; from_one && vertices->labels.count < parser->nodes; id++) {
        if (!vertices_find_id(vertices, id, &vertex)) {
            return false;
        }
    }
    uint64_t start = vertices->labels.ids[labels_find_default(&vertices->labels)];
    return parser->table.reader->file->source != NULL || start == parser->source ||
           start >= parser->first_thru ||
           lines_error(parser->lines, "the network has zones, but no node 1: give --source");
}

static bool tntp_read_lines(tntp_parser *parser)
{
    while (lines_next(parser->lines)) {
        if (!tntp_read_line(parser)) {
            return false;
        }
    }
    return !parser->lines->failed && tntp_complete(parser);
}

bool tntp_read(const arc_reader *reader)
{
    tntp_parser *parser = memory_array(1, sizeof *parser);
    if (parser == NULL) {
        return false;
    }
    parser->lines = reader->lines;
    parser->table.reader = reader;
    parser->source = 1;
    if (reader->file->source != NULL) {
        number_parse(reader->file->source, 0, UINT64_MAX, &parser->source);
    }
    bool read = table_finish(&parser->table, tntp_read_lines(parser));
    free(parser);
    return read;
}
