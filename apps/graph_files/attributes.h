/* The Python dictionary that ends a row of NetworkX's edge list. Its keys serve as columns. */
#ifndef GRAPH_FILES_ATTRIBUTES_H
#define GRAPH_FILES_ATTRIBUTES_H

#include "graph_files/columns.h"

/*
 * Replaces the row's dictionary with a cell for each column, which is empty where a key is missing.
 * With `add_keys`, a new key becomes a column. False if it is no dictionary.
 */
bool attributes_spread(table_row *row, table_columns *columns, bool add_keys);

#endif
