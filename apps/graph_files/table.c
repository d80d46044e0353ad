#include "graph_files/table.h"

#include <string.h>
#include <strings.h>

#include "common/error.h"
#include "common/number.h"
#include "graph_files/attributes.h"

void table_sample(arc_table *table)
{
    size_t count = table->dictionaries ? ENDS : table->columns.count;
    for (size_t column = 0; column < count; column++) {
        column_sample(&table->columns.each[column], row_cell(&table->row, column));
    }
    if (table->dictionaries) {
        attributes_sample(&table->columns, row_cell(&table->row, ENDS));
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
    if (!columns_choose(roles, columns, table->reader, &table->row)) {
        return false;
    }
    if (roles->weight == NO_COLUMN && !file->unweighted) {
        column_name(&columns->each[spare], "weight");
        roles->weight = spare;
    }
    roles->cost = roles->reverse_cost = roles->direction = NO_COLUMN;
    return (roles->ends[END_TAIL] < ENDS && roles->ends[END_HEAD] < ENDS) ||
           lines_error(table->reader->lines,
                       "the ends must be the two cells before the dictionary");
}

bool table_start(arc_table *table)
{
    if (!(table->dictionaries
              ? table_choose_keys(table)
              : columns_choose(&table->roles, &table->columns, table->reader, &table->row))) {
        return false;
    }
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

static bool table_parse_weight(arc_table *table, char *cell, double *weight)
{
    uint64_t whole = 0;
    if (number_parse(cell, 0, UINT32_MAX, &whole)) {
        *weight = (double)whole;
        return true;
    }
    if (!cell_is_number(cell) && (*cell < '0' || *cell > '9' || strpbrk(cell, ".,") == NULL)) {
        return lines_error(table->reader->lines,
                           "weight '%.40s' is not a finite decimal number; --weight chooses "
                           "another column than %s, or none",
                           cell, table->vertices.labels.weight);
    }
    return marks_normalize(&table->marks, table->reader->lines, cell) &&
           arcs_parse_weight(table->reader, cell, weight);
}

/* As in NetworkX, an arc without the key weighs 1. */
static bool table_read_weight(arc_table *table, size_t column, double *weight)
{
    *weight = 1;
    if (column == NO_COLUMN) {
        return true;
    }
    if (!table->dictionaries) {
        return table_parse_weight(table, table_cell(table, column), weight);
    }
    char value[HEADING_BYTES];
    if (!attributes_find(table_cell(table, ENDS), table->columns.each[column].name, value)) {
        return lines_error(table->reader->lines,
                           "expected a dictionary such as {'weight': 7} after the two vertices");
    }
    table->rows_without_weight += *value == '\0';
    return *value == '\0' || table_parse_weight(table, value, weight);
}

static bool table_goes_both_ways(arc_table *table)
{
    if (table->undirected || table->roles.direction == NO_COLUMN) {
        return table->undirected;
    }
    const char *type = table_cell(table, table->roles.direction);
    return strcasecmp(type, "undirected") == 0 || strcasecmp(type, "mutual") == 0;
}

/* Sends one of pgRouting's two arcs, unless its cost is negative. */
static bool table_send_costed(arc_table *table, size_t cost, uint32_t tail, uint32_t head)
{
    const char *cell = table_cell(table, cost);
    if (!cell_is_number(cell)) {
        return lines_error(table->reader->lines,
                           "%s '%.40s' is not a number; a negative one means no arc",
                           table->columns.each[cost].name, cell);
    }
    if (cell[0] == '-' && strcspn(cell, "123456789") < strcspn(cell, "eE")) {
        return true;
    }
    size_t column = table->roles.weight == table->roles.cost ? cost : table->roles.weight;
    double weight = 1;
    return table_read_weight(table, column, &weight) &&
           arcs_send(table->reader, tail, head, weight, table_goes_both_ways(table));
}

bool table_send(arc_table *table, const uint32_t ends[ENDS])
{
    const column_roles *roles = &table->roles;
    if (roles->reverse_cost != NO_COLUMN) {
        return table_send_costed(table, roles->cost, ends[END_TAIL], ends[END_HEAD]) &&
               table_send_costed(table, roles->reverse_cost, ends[END_HEAD], ends[END_TAIL]);
    }
    double weight = 1;
    return table_read_weight(table, roles->weight, &weight) &&
           arcs_send(table->reader, ends[END_TAIL], ends[END_HEAD], weight,
                     table_goes_both_ways(table));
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
    read = read && marks_check(&table->marks, table->reader->lines) && table_check_keys(table);
    vertices_finish(&table->vertices, table->reader->sink, read);
    return read;
}
