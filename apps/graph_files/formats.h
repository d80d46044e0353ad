/* How each format is known, and its reader. Each has a source file of its name. */
#ifndef GRAPH_FILES_FORMATS_H
#define GRAPH_FILES_FORMATS_H

#include "graph_files/arcs.h"

/* "p sp VERTICES ARCS" or "a TAIL HEAD WEIGHT", but not a row whose first vertex is "p" or "a". */
bool dimacs_is_statement(const char *line);
bool dimacs_read(const arc_reader *reader);

/* The entry in row I and column J is an arc from I to J. */
bool matrix_market_is_banner(const char *line);
bool matrix_market_read(const arc_reader *reader);

/* A line of neighbours for each vertex. `named` tells that the file's name says METIS. Detection
 * refuses a file that could as well be an edge list. */
bool metis_detect(line_reader *lines, bool named, bool *is_metis);
bool metis_read(const arc_reader *reader);

/* Transport networks: "<KEY> VALUE" lines, a "~" header, and a row for each link. */
bool tntp_is_metadata(const char *line);
bool tntp_read(const arc_reader *reader);

/* Edge lists: a row for each arc, as graph tools, databases and spreadsheets save them. */
bool edges_read(const arc_reader *reader);

/* Refuses a format that is not read, and says how to convert it. */
bool foreign_check(line_reader *lines, const graph_file *file);

#endif
