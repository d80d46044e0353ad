#include "graph_files/claims.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/number.h"
#include "common/text.h"

/* KONECT's first line gives the kind of graph, and then the kind of weights. */
static bool comment_is_konect(const char *comment, const char *kind)
{
    if (comment[0] != '%') {
        return false;
    }
    comment += 1 + strspn(comment + 1, TEXT_BLANKS);
    return text_starts_with(comment, kind) && strspn(comment + strlen(kind), TEXT_BLANKS) > 0;
}

void claims_note(file_claims *claims, const char *comment, uint64_t line)
{
    bool symmetric = comment_is_konect(comment, "sym");
    if (comment_is_konect(comment, "bip")) {
        claims->bipartite_line = line;
    }
    claims->konect |= symmetric || claims->bipartite_line > 0 || comment_is_konect(comment, "asym");
    claims->undirected |= symmetric || text_starts_with(comment, "# Undirected graph");
    const char *edges = strstr(comment, "Edges:");
    if (text_starts_with(comment, "# Nodes:") && edges != NULL) {
        edges += strlen("Edges:");
        edges += strspn(edges, TEXT_BLANKS);
        claims->rows = strspn(edges, TEXT_DIGITS) > 0 ? strtoull(edges, NULL, 10) : 0;
        claims->rows_line = line;
    }
}

bool claims_hold_counts(file_claims *claims, const table_row *row, uint64_t line)
{
    count_row counts = {.cells = row->filled, .line = line};
    bool shaped = row->filled == ENDS ||
                  (row->filled == ENDS + 1 && strcmp(row->cells[0], row->cells[1]) == 0);
    /* A file that SNAP or KONECT describes has its counts in the comments. */
    if (!shaped || claims->konect || claims->rows_line > 0 || row->cells[0][0] == '0' ||
        row->cells[row->filled - 1][0] == '0' ||
        !number_parse(row->cells[0], 1, MAX_VERTICES, &counts.vertices) ||
        !number_parse(row->cells[row->filled - 1], 1, UINT64_MAX, &counts.rows)) {
        return false;
    }
    claims->counts = counts;
    return true;
}

static bool counts_send_as_arc(const count_row *counts, arc_table *table)
{
    char text[sizeof "4294967295 4294967295 18446744073709551615"];
    snprintf(text, sizeof text, "%" PRIu64 " %" PRIu64 " %" PRIu64, counts->vertices,
             counts->cells == ENDS ? counts->rows : counts->vertices, counts->rows);
    cells_cut(&table->row, text, &(cell_rules){.separator = ' '});
    table->row.count = counts->cells;
    uint32_t ends[ENDS];
    return table_read_ends(table, ends) && table_send(table, ends);
}

static bool counts_settle(const count_row *counts, arc_table *table, size_t width)
{
    line_reader *lines = table->reader->lines;
    const vertex_table *vertices = &table->vertices;
    bool true_counts = table->rows == counts->rows && vertices->labels.count <= counts->vertices;
    if (counts->cells == width && (!true_counts || vertices->largest_id > counts->vertices)) {
        return counts_send_as_arc(counts, table);
    }
    if (counts->cells == width) {
        error_note(lines->name, counts->line,
                   "this line is read as the counts of vertices and rows; if it is an arc, give "
                   "--header no");
    } else if (!true_counts) {
        lines->line = counts->line;
        return lines_error(
            lines,
            "this line has %zu cells, unlike the arcs, but does not count their %" PRIu32
            " vertices and %" PRIu64
            " rows: the file may be truncated. --header yes skips the line",
            counts->cells, vertices->labels.count, table->rows);
    }
    return true;
}

/* More rows than a comment claims are no fault: some files count an edge once, and list it twice.
 */
bool claims_settle(const file_claims *claims, arc_table *table, size_t width)
{
    if (claims->counts.cells > 0 && !counts_settle(&claims->counts, table, width)) {
        return false;
    }
    return table->rows >= claims->rows ||
           lines_error(table->reader->lines,
                       "the file is truncated: it has %" PRIu64 " of %" PRIu64
                       " edges. If that is meant, remove the count from line %" PRIu64,
                       table->rows, claims->rows, claims->rows_line);
}
