/* Turns the rows of a table into arcs, by the roles of its columns. */
#ifndef GRAPH_FILES_TABLE_H
#define GRAPH_FILES_TABLE_H

#include "graph_files/directions.h"
#include "graph_files/vertices.h"

typedef struct held_arc {
    uint32_t tail;
    uint32_t head;
    double weight;
} held_arc;

/* Arcs that wait for the end of the file, which alone tells whether or how to send them. */
typedef struct held_arcs {
    size_t count;
    held_arc *each;
} held_arcs;

/* Starts as all zeros, but for `reader`. Too large for the stack. */
typedef struct arc_table {
    const arc_reader *reader;
    table_columns columns;
    column_roles roles;
    direction_column direction;
    vertex_table vertices;
    decimal_marks marks;
    bool undirected;
    bool dictionaries; /* the third cell holds the columns after the ends */
    uint64_t rows;
    uint64_t rows_without_weight;
    held_arcs arcs_back;  /* of the rows that go both ways */
    uint64_t unmirrored;  /* 0 if each of those rows has its mirror image among them */
    bool may_be_flags;    /* the weight is a guess, and has held only 0, 1 and gaps so far */
    uint64_t gap_line;    /* of the first gap */
    held_arcs zero_flags; /* the arcs of the zeros and gaps */
    table_row row;
} arc_table;

/* Samples the values of `row` for the choice of columns. */
void table_sample(arc_table *table);

/* Chooses the columns, once they are named and sampled. Overwrites `row`. */
bool table_start(arc_table *table);

/* The two steps that send the arcs of `row`. */
bool table_read_ends(arc_table *table, uint32_t ends[ENDS]);
bool table_send(arc_table *table, const uint32_t ends[ENDS]);

/* Ends the reading, which has gone well so far if `read`, and tells whether all did. */
bool table_finish(arc_table *table, bool read);

#endif
