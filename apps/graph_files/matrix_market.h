/* The Matrix Market coordinate format. The entry in row I and column J is an arc from I to J. */
#ifndef GRAPH_FILES_MATRIX_MARKET_H
#define GRAPH_FILES_MATRIX_MARKET_H

#include "graph_files/arcs.h"

bool matrix_market_is_banner(const char *line);
bool matrix_market_read(const arc_reader *reader);

#endif
