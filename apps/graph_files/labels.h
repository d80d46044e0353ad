/* What a file calls its vertices and its weights. */
#ifndef GRAPH_FILES_LABELS_H
#define GRAPH_FILES_LABELS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { HEADING_BYTES = 128 }; /* a column's name is cut to this */

/* All zeros stands for a format with no columns, whose vertices count from 1. */
typedef struct graph_labels {
    uint32_t count;
    uint64_t *ids; /* each vertex's number in the file */
    char **names;  /* each vertex's name, or NULL where it has a number; NULL if all have */
    char weight[HEADING_BYTES]; /* the column that gave the weights, or "none" */
} graph_labels;

void labels_free(graph_labels *labels);

/* Finds the vertex that the file calls `text`. */
bool labels_find(const graph_labels *labels, const char *text, uint32_t *vertex);

/* Vertex 1, or else the one with the smallest number, or else the first. */
uint32_t labels_find_default(const graph_labels *labels);

/* Orders two vertices: numbers rising, then names by their bytes. */
int labels_compare(const graph_labels *labels, uint32_t one, uint32_t other);

typedef struct label_text {
    char text[HEADING_BYTES];
} label_text;

/* A vertex's number, or the start of its name, for a message. */
label_text labels_show(const graph_labels *labels, uint32_t vertex);

/* Writes a vertex's number, or its name as one cell of text. */
void labels_write(const graph_labels *labels, uint32_t vertex, FILE *stream);

#endif
