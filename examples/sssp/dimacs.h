/* The DIMACS shortest-path format: "c COMMENT", one "p sp VERTICES ARCS", "a TAIL HEAD WEIGHT". */
#ifndef SSSP_DIMACS_H
#define SSSP_DIMACS_H

#include "sssp/arc_sink.h"

/* An arc_source for the file at `path`, or standard input for "-". */
bool dimacs_read(const char *path, const arc_sink *sink);

#endif
