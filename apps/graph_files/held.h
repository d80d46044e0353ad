/* Arcs that wait for the end of the file, which alone tells whether or how to send them. */
#ifndef GRAPH_FILES_HELD_H
#define GRAPH_FILES_HELD_H

#include "common/lines.h"

typedef struct held_arc {
    uint32_t tail;
    uint32_t head;
    double weight;
} held_arc;

/* Starts as all zeros. The owner frees `each`. */
typedef struct held_arcs {
    size_t count;
    held_arc *each;
} held_arcs;

bool held_add(held_arcs *held, held_arc arc, line_reader *lines);

#endif
