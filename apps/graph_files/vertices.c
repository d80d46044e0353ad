#include "graph_files/vertices.h"

#include <stdlib.h>
#include <string.h>

#include "common/error.h"
#include "common/memory.h"
#include "common/number.h"
#include "common/text.h"
#include "graph_files/values.h"

enum {
    BYTES_PER_VERTEX = 64, /* an id, and the index while it grows */
    BYTES_PER_NAME = 40    /* a pointer, and what malloc adds */
};

static bool id_matches(const void *context, size_t vertex, const void *id)
{
    const graph_labels *labels = context;
    return labels->ids[vertex] == *(const uint64_t *)id &&
           (labels->names == NULL || labels->names[vertex] == NULL);
}

static bool name_matches(const void *context, size_t vertex, const void *name)
{
    const graph_labels *labels = context;
    return labels->names != NULL && labels->names[vertex] != NULL &&
           strcmp(labels->names[vertex], name) == 0;
}

static bool vertices_append(vertex_table *table, uint64_t id)
{
    graph_labels *labels = &table->labels;
    if (labels->count == MAX_VERTICES) {
        return lines_error(table->lines, "more than %" PRIu32 " vertices", MAX_VERTICES);
    }
    uint64_t bytes = (uint64_t)labels->count * BYTES_PER_VERTEX + table->name_bytes;
    if (!arcs_check_memory(table->lines, labels->count, bytes)) {
        return false;
    }
    uint64_t *ids = memory_extend(labels->ids, labels->count, sizeof *ids);
    if (ids == NULL) {
        return false;
    }
    labels->ids = ids;
    if (labels->names != NULL) {
        char **names = memory_extend(labels->names, labels->count, sizeof *names);
        if (names == NULL) {
            return false;
        }
        labels->names = names;
        names[labels->count] = NULL;
    }
    ids[labels->count++] = id;
    table->largest_id = id > table->largest_id ? id : table->largest_id;
    return true;
}

static bool vertices_append_name(vertex_table *table, const char *name)
{
    graph_labels *labels = &table->labels;
    if (!vertices_append(table, 0)) {
        return false;
    }
    if (labels->names == NULL) {
        /* At least the room that memory_extend would have left. */
        labels->names = memory_array(2 * (size_t)labels->count, sizeof *labels->names);
        table->first_name_line = table->lines->line;
    }
    size_t size = strlen(name) + 1;
    char *copy = labels->names != NULL ? memory_array(size, 1) : NULL;
    if (copy == NULL) {
        return false;
    }
    labels->names[labels->count - 1] = memcpy(copy, name, size);
    table->names++;
    table->name_bytes += size + BYTES_PER_NAME;
    if (cell_is_missing(name)) {
        error_note(table->lines->name, table->lines->line,
                   "'%s' is read as the name of a vertex, not as a missing value", name);
    }
    return true;
}

bool vertices_find_id(vertex_table *table, uint64_t id, uint32_t *vertex)
{
    uint32_t count = table->labels.count;
    if (!index_reserve(&table->index, count)) {
        return false;
    }
    *vertex =
        (uint32_t)index_find(&table->index, &id, sizeof id, id_matches, &table->labels, count);
    return *vertex < count || vertices_append(table, id);
}

static bool vertices_find_name(vertex_table *table, const char *name, uint32_t *vertex)
{
    uint32_t count = table->labels.count;
    if (!index_reserve(&table->index, count)) {
        return false;
    }
    table->last_name_line = table->lines->line;
    *vertex = (uint32_t)index_find(&table->index, name, strlen(name), name_matches, &table->labels,
                                   count);
    return *vertex < count || vertices_append_name(table, name);
}

/* "7E+00" is exact, but "7E+05" may have lost its last digits. */
static bool id_parse(char *cell, uint64_t *id)
{
    char *exponent = cell + strspn(cell, TEXT_DIGITS);
    if (cell_is_number(cell) && (*exponent == 'e' || *exponent == 'E') &&
        strpbrk(exponent, "123456789") == NULL) {
        *exponent = '\0';
    }
    return number_parse_whole(cell, 0, UINT64_MAX, id);
}

bool vertices_read(vertex_table *table, char *cell, decimal_marks *marks, uint32_t *vertex)
{
    uint64_t id = 0;
    if (number_parse(cell, 0, UINT64_MAX, &id) &&
        (!table->named || cell[0] != '0' || cell[1] == '\0')) {
        return vertices_find_id(table, id, vertex);
    }
    if (*cell == '\0') {
        return lines_error(table->lines, "a vertex's cell is empty");
    }
    if (table->named ? !cell_is_error(cell) : cell_is_name(cell)) {
        return vertices_find_name(table, cell, vertex);
    }
    if (!marks_normalize(marks, table->lines, cell)) {
        return false;
    }
    if (!id_parse(cell, &id)) {
        return lines_error(table->lines, NUMBER_REFUSAL, "vertex", cell, UINT64_C(0), UINT64_MAX);
    }
    return vertices_find_id(table, id, vertex);
}

void vertices_finish(vertex_table *table, const arc_sink *sink, bool read)
{
    free(table->index.slots);
    if (!read) {
        labels_free(&table->labels);
        return;
    }
    if (table->names > 0 && table->first_name_line == table->last_name_line &&
        table->labels.count > table->names + 1) {
        error_note(table->lines->name, table->first_name_line,
                   "only this line names a vertex, and it is read as an arc; if it is none, put "
                   "'#' before it");
    }
    sink->label(sink->context, &table->labels);
}
