/* The Python dictionary that ends a row of NetworkX's edge list. Its keys serve as columns. */
#ifndef GRAPH_FILES_ATTRIBUTES_H
#define GRAPH_FILES_ATTRIBUTES_H

#include "graph_files/columns.h"

/* Adds the keys of `dictionary` to `columns`, and samples its values. */
void attributes_sample(table_columns *columns, const char *dictionary);

/* Copies the value of `key`, which is empty if there is none. False if it is no dictionary. */
bool attributes_find(const char *dictionary, const char *key, char value[HEADING_BYTES]);

#endif
