/* Finds the header and the first arc among the sampled rows. The other rows above are titles. */
#ifndef GRAPH_FILES_LAYOUT_H
#define GRAPH_FILES_LAYOUT_H

#include "graph_files/sample.h"
#include "graph_files/table.h"

#define NO_ROW SIZE_MAX

/* Rows are given by their place in the sample. */
typedef struct list_layout {
    row_sample *sample;
    const graph_file *file;
    size_t first;      /* the first arc */
    size_t header;     /* or NO_ROW */
    bool header_known; /* by its names, and not just by its place */
    size_t width;      /* of an arc */
    size_t data_from;  /* the first row that is plainly data */
} list_layout;

/* Whether `names` holds a name that the options give. */
bool layout_holds_wanted(const table_row *names, const graph_file *file);

void layout_find(list_layout *layout, row_sample *sample, const graph_file *file);

/* Notes the titles that may be arcs, and a first arc that may be a header. */
void layout_note_doubts(list_layout *layout, const arc_table *table);

#endif
