/* What the readers of all formats do with an arc. Errors are reported at the current line. */
#ifndef GRAPH_FILES_ARCS_H
#define GRAPH_FILES_ARCS_H

#include "common/lines.h"
#include "graph_files/graph_file.h"

typedef struct arc_reader {
    line_reader *lines;
    const graph_file *file;
    const arc_sink *sink;
} arc_reader;

bool arcs_begin(const arc_reader *reader, uint64_t vertices, uint64_t arcs);

/* Reads a weight from `text`, where NULL means that the line has ended. */
bool arcs_parse_weight(const arc_reader *reader, const char *text, double *weight);

/* Sends an arc, and with `both_ways` its reverse too, unless it is a loop. An arc of infinite
 * weight is a closed link, and is left out. */
bool arcs_send(const arc_reader *reader, uint32_t tail, uint32_t head, double weight,
               bool both_ways);

/* Refuses a file that has ended after fewer `things` than it declared. */
bool arcs_check_count(line_reader *lines, uint64_t count, uint64_t declared, const char *things);

/* Refuses a graph whose `count` things of one kind take more `bytes` than there are. */
bool arcs_check_memory(line_reader *lines, uint64_t count, uint64_t bytes);

#endif
