/* The DIMACS shortest-path format: "c COMMENT", one "p sp VERTICES ARCS", "a TAIL HEAD WEIGHT". */
#ifndef SSSP_DIMACS_H
#define SSSP_DIMACS_H

#include "common/lines.h"
#include "sssp/arc_sink.h"

bool dimacs_read(line_reader *lines, const arc_sink *sink);

#endif
