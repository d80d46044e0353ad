/* Chooses the columns of the ends and the weight, by their names, their values and the options. */
#ifndef GRAPH_FILES_ROLES_H
#define GRAPH_FILES_ROLES_H

#include "graph_files/arcs.h"
#include "graph_files/columns.h"

/* Each is a column from 0, or NO_COLUMN. */
typedef struct column_roles {
    size_t ends[ENDS];
    size_t weight;
    size_t cost; /* pgRouting's pair: where one is negative, that arc is missing */
    size_t reverse_cost;
    size_t way_weights[2]; /* forward and back, for rows with a direction: time_ab and time_ba */
    bool weight_guessed;   /* nothing in its name says that it is one */
} column_roles;

/* Reports what it cannot decide. `scratch` is overwritten. */
bool roles_choose(column_roles *roles, const table_columns *columns, const arc_reader *reader,
                  table_row *scratch);

#endif
