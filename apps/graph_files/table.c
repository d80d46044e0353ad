#include "graph_files/table.h"

#include <stdlib.h>
#include <string.h>

#include "common/error.h"
#include "common/memory.h"
#include "common/number.h"
#include "common/random.h"
#include "graph_files/attributes.h"

enum { BYTES_PER_HELD_ARC = 3 * sizeof(held_arc) }; /* with room to grow, and the sink's copy */

void table_sample(arc_table *table)
{
    if (table->dictionaries) {
        attributes_spread(&table->row, &table->columns, true);
    }
    for (size_t column = 0; column < table->columns.count; column++) {
        column_sample(&table->columns.each[column], row_cell(&table->row, column));
    }
}

/* Keys come and go, so the one that is wanted may first appear below the sample. */
static bool table_choose_keys(arc_table *table)
{
    table_columns *columns = &table->columns;
    column_roles *roles = &table->roles;
    const graph_file *file = table->reader->file;
    size_t spare = columns->count < ROW_KEPT_CELLS ? columns->count : ROW_KEPT_CELLS - 1;
    if (file->weight != NULL && columns_find(columns, file->weight) == NO_COLUMN) {
        column_name(&columns->each[spare], file->weight);
        columns->count = spare + 1;
    }
    columns->usual_weight = columns_find(columns, "weight") + 1;
    if (!roles_choose(roles, columns, table->reader, &table->row)) {
        return false;
    }
    if (roles->weight == NO_COLUMN && !file->unweighted) {
        column_name(&columns->each[spare], "weight");
        columns->count = spare + 1;
        roles->weight = roles->way_weights[0] = roles->way_weights[1] = spare;
    }
    roles->cost = roles->reverse_cost = NO_COLUMN;
    return (roles->ends[END_TAIL] < ENDS && roles->ends[END_HEAD] < ENDS) ||
           lines_error(table->reader->lines,
                       "the ends must be the two cells before the dictionary");
}

bool table_start(arc_table *table)
{
    if (!(table->dictionaries
              ? table_choose_keys(table)
              : roles_choose(&table->roles, &table->columns, table->reader, &table->row))) {
        return false;
    }
    if (!table->undirected && !table->reader->file->one_way) {
        table->direction =
            direction_find(&table->columns, &table->roles, table->reader->lines->name);
    }
    table->may_be_flags = table->roles.weight_guessed;
    const table_column *each = table->columns.each;
    table->vertices.lines = table->reader->lines;
    table->vertices.named =
        each[table->roles.ends[END_TAIL]].names + each[table->roles.ends[END_HEAD]].names > 0;
    columns_describe(&table->columns, table->roles.weight, table->vertices.labels.weight);
    return true;
}

static char *table_cell(arc_table *table, size_t column)
{
    static char empty[1];
    return column < table->row.count ? table->row.cells[column] : empty;
}

bool table_read_ends(arc_table *table, uint32_t ends[ENDS])
{
    table->rows++;
    const size_t *columns = table->roles.ends;
    return vertices_read(&table->vertices, table_cell(table, columns[END_TAIL]), &table->marks,
                         &ends[END_TAIL]) &&
           vertices_read(&table->vertices, table_cell(table, columns[END_HEAD]), &table->marks,
                         &ends[END_HEAD]);
}

static bool table_refuse_weight(const arc_table *table, const char *cell)
{
    return lines_error(table->reader->lines,
                       "weight '%.40s' is not a finite decimal number; --weight chooses another "
                       "column than %s, or none",
                       cell, table->vertices.labels.weight);
}

static bool table_parse_weight(arc_table *table, char *cell, double *weight)
{
    line_reader *lines = table->reader->lines;
    uint64_t whole = 0;
    if (number_parse(cell, 0, UINT32_MAX, &whole)) {
        *weight = (double)whole;
        return true;
    }
    if (table->may_be_flags && (*cell == '\0' || cell_is_missing(cell))) {
        table->gap_line = table->gap_line > 0 ? table->gap_line : lines->line;
        *weight = 0;
        return true;
    }
    if (!cell_is_amount(cell) && (*cell < '0' || *cell > '9' || strpbrk(cell, ".,") == NULL)) {
        return table_refuse_weight(table, cell);
    }
    return (cell_is_infinite(cell) || marks_normalize(&table->marks, lines, cell)) &&
           arcs_parse_weight(table->reader, cell, weight);
}

static bool table_read_weight(arc_table *table, size_t column, double *weight)
{
    *weight = 1;
    if (column == NO_COLUMN) {
        return true;
    }
    char *cell = table_cell(table, column);
    if (*cell == '\0' && table->dictionaries) { /* as in NetworkX */
        table->rows_without_weight++;
        return true;
    }
    if (!table_parse_weight(table, cell, weight)) {
        return false;
    }
    table->may_be_flags &= *weight == 0 || *weight == 1;
    return true;
}

static row_way table_read_way(arc_table *table)
{
    if (table->direction.dialect == NULL) {
        return table->undirected ? WAY_UNDIRECTED : WAY_FORWARD;
    }
    return direction_read(&table->direction, table_cell(table, table->direction.column),
                          table->reader->lines);
}

static bool held_add(held_arcs *held, held_arc arc, line_reader *lines)
{
    if (!arcs_check_memory(lines, held->count, held->count * BYTES_PER_HELD_ARC)) {
        return false;
    }
    held_arc *each = memory_extend(held->each, held->count, sizeof *each);
    if (each == NULL) {
        return false;
    }
    held->each = each;
    each[held->count++] = arc;
    return true;
}

/* A flag of 1 gives the same arc as a weight of 1, so only the zeros need to wait. */
static bool table_send_arc(arc_table *table, held_arc arc, bool both_ways)
{
    if (!table->may_be_flags || arc.weight != 0) {
        return arcs_send(table->reader, arc.tail, arc.head, arc.weight, both_ways);
    }
    line_reader *lines = table->reader->lines;
    return held_add(&table->zero_flags, arc, lines) &&
           (!both_ways || arc.tail == arc.head ||
            held_add(&table->zero_flags, (held_arc){arc.head, arc.tail, 0}, lines));
}

/* Sends one of pgRouting's two arcs, unless its cost is negative or infinite. */
static bool table_send_costed(arc_table *table, size_t cost, held_arc arc, row_way way)
{
    const char *cell = table_cell(table, cost);
    if (!cell_is_amount(cell)) {
        return lines_error(table->reader->lines,
                           "%s '%.40s' is not a number; a negative one means no arc",
                           table->columns.each[cost].name, cell);
    }
    if (cell_is_infinite(cell) ||
        (cell[0] == '-' && strcspn(cell, "123456789") < strcspn(cell, "eE"))) {
        return true;
    }
    size_t column = table->roles.weight == table->roles.cost ? cost : table->roles.weight;
    return table_read_weight(table, column, &arc.weight) &&
           table_send_arc(table, arc, way == WAY_UNDIRECTED);
}

static bool table_hold_arc_back(arc_table *table, held_arc back)
{
    table->unmirrored += random_mix((uint64_t)back.tail << 32 | back.head) -
                         random_mix((uint64_t)back.head << 32 | back.tail);
    return back.tail == back.head || held_add(&table->arcs_back, back, table->reader->lines);
}

bool table_send(arc_table *table, const uint32_t ends[ENDS])
{
    const column_roles *roles = &table->roles;
    const size_t *weights = roles->way_weights;
    held_arc arc = {ends[END_TAIL], ends[END_HEAD], 1};
    held_arc back = {ends[END_HEAD], ends[END_TAIL], 1};
    bool needs_keys = roles->weight != NO_COLUMN || table->direction.dialect != NULL;
    if (table->dictionaries && needs_keys &&
        !attributes_spread(&table->row, &table->columns, false)) {
        return lines_error(table->reader->lines,
                           "expected a dictionary such as {'weight': 7} after the two vertices");
    }
    row_way way = table_read_way(table);
    if (roles->reverse_cost != NO_COLUMN) {
        return table_send_costed(table, roles->cost, arc, way) &&
               (table->reader->file->one_way ||
                table_send_costed(table, roles->reverse_cost, back, way));
    }
    if (way == WAY_CLOSED) {
        return true;
    }
    if (way == WAY_BACK) {
        return table_read_weight(table, weights[1], &back.weight) &&
               table_send_arc(table, back, false);
    }
    bool directed = table->direction.dialect != NULL && way != WAY_UNDIRECTED;
    if (!table_read_weight(table, directed ? weights[0] : roles->weight, &arc.weight) ||
        !table_send_arc(table, arc, way == WAY_UNDIRECTED)) {
        return false;
    }
    back.weight = arc.weight;
    return way != WAY_BOTH ||
           ((weights[1] == weights[0] || table_read_weight(table, weights[1], &back.weight)) &&
            table_hold_arc_back(table, back));
}

/* A file that lists every two-way row in both directions has its arcs back already. */
static bool table_send_arcs_back(arc_table *table)
{
    bool sent = true;
    for (size_t i = 0; sent && table->unmirrored != 0 && i < table->arcs_back.count; i++) {
        sent = table_send_arc(table, table->arcs_back.each[i], false);
    }
    return sent;
}

static bool table_settle_flags(arc_table *table)
{
    line_reader *lines = table->reader->lines;
    bool flags = table->may_be_flags && table->zero_flags.count > 0;
    if (!flags && table->gap_line > 0) {
        lines->line = table->gap_line;
        return table_refuse_weight(table, "");
    }
    if (flags) {
        error_note(lines->name, table->columns.line,
                   "every arc weighs 1, since %s holds only flags of 0 and 1%s",
                   table->vertices.labels.weight,
                   table->gap_line > 0 ? "" : "; if they are weights, name it with --weight");
        columns_describe(&table->columns, NO_COLUMN, table->vertices.labels.weight);
        table->rows_without_weight = 0;
    }
    bool sent = true;
    for (size_t i = 0; sent && i < table->zero_flags.count; i++) {
        held_arc arc = table->zero_flags.each[i];
        sent = arcs_send(table->reader, arc.tail, arc.head, flags ? 1 : 0, false);
    }
    return sent;
}

static bool table_check_keys(arc_table *table)
{
    line_reader *lines = table->reader->lines;
    char *key = table->vertices.labels.weight;
    if (table->rows_without_weight == 0) {
        return true;
    }
    if (table->rows_without_weight < table->rows) {
        error_note(lines->name, lines->line,
                   "%" PRIu64 " of %" PRIu64 " rows have no '%s', and weigh 1",
                   table->rows_without_weight, table->rows, key);
        return true;
    }
    if (table->reader->file->weight != NULL) {
        return lines_error(lines, "--weight asks for '%s', which no row has", key);
    }
    columns_describe(&table->columns, NO_COLUMN, key);
    return true;
}

bool table_finish(arc_table *table, bool read)
{
    read = read && marks_check(&table->marks, table->reader->lines) &&
           table_send_arcs_back(table) && table_settle_flags(table) && table_check_keys(table);
    free(table->arcs_back.each);
    free(table->zero_flags.each);
    vertices_finish(&table->vertices, table->reader->sink, read);
    return read;
}
