/* A graph file, and what the user says about it. */
#ifndef GRAPH_FILES_GRAPH_FILE_H
#define GRAPH_FILES_GRAPH_FILE_H

#include "graph_files/arc_sink.h"

typedef enum {
    FORMAT_DETECT,
    FORMAT_DIMACS,
    FORMAT_MATRIX_MARKET,
    FORMAT_EDGES,
    FORMAT_METIS,
    FORMAT_TNTP
} graph_format;

typedef enum { HEADER_DETECT, HEADER_YES, HEADER_NO } header_choice;

/* All but the name may be zeros. A column is given by its name, or by its number from 1. */
typedef struct graph_file {
    const char *name; /* a path, or "-" for standard input */
    graph_format format;
    header_choice header; /* whether an edge list's first row is one */
    const char *ends;     /* the columns "SOURCE,TARGET" */
    const char *weight;   /* a column */
    const char *source;   /* the vertex where paths start: the only zone that they may leave */
    bool unweighted;      /* every arc weighs 1 */
    bool one_way;         /* each row of an edge list is one arc, whatever the file says */
    bool undirected;      /* each row of an edge list stands for an arc each way */
} graph_file;

/* Sends the graph to `sink`, or reports an error and returns false. */
bool graph_file_read(const graph_file *file, const arc_sink *sink);

#endif
