/* What the text of a cell holds: a number, a gap or a name. */
#ifndef GRAPH_FILES_VALUES_H
#define GRAPH_FILES_VALUES_H

#include <stdbool.h>

/* A number such as -2, 0,5 or 1e-3. */
bool cell_is_number(const char *cell);

/* Such as "inf" or "Infinity". */
bool cell_is_infinite(const char *cell);

/* A number, or infinite. */
bool cell_is_amount(const char *cell);

/* What spreadsheets, R, pandas and databases write in place of a value. */
bool cell_is_missing(const char *cell);

/* A spreadsheet's error, such as "#N/A" or "#DIV/0!". */
bool cell_is_error(const char *cell);

/* Was meant as a number, though it may be a broken or a missing one. */
bool cell_is_numeric(const char *cell);

/* Can only be a name. */
bool cell_is_name(const char *cell);

bool cell_is_dictionary(const char *cell);

typedef struct cell_word {
    char text[16];
} cell_word;

/* The start of a cell in one spelling: "Two-way" is "twoway", "1.0" is "1", and "NA" is empty. */
cell_word cell_as_word(const char *cell);

#endif
