/* Numbers the vertices of a table in the order in which they first appear. */
#ifndef GRAPH_FILES_VERTICES_H
#define GRAPH_FILES_VERTICES_H

#include "common/index.h"
#include "graph_files/arcs.h"
#include "graph_files/marks.h"

/* Starts as all zeros, but for `lines` and `named`. */
typedef struct vertex_table {
    line_reader *lines;
    bool named; /* then "007" and "7.0" are names, and not the number 7 */
    graph_labels labels;
    hash_index index;
    uint64_t largest_id;
    uint64_t name_bytes;
    uint32_t names;
    uint64_t first_name_line;
    uint64_t last_name_line;
} vertex_table;

/* Gives the vertex of a cell, which it may change. */
bool vertices_read(vertex_table *table, char *cell, decimal_marks *marks, uint32_t *vertex);

bool vertices_find_id(vertex_table *table, uint64_t id, uint32_t *vertex);

/* Hands the labels to the sink if the file was `read` to its end, and frees the rest. */
void vertices_finish(vertex_table *table, const arc_sink *sink, bool read);

#endif
