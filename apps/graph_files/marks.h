/*
 * Decimal points and commas. "1,234" may be a fraction or a thousand, and so may "1.234" among
 * semicolons. Such a number is a fraction if another one in the file, like "0,5", can only be one.
 */
#ifndef GRAPH_FILES_MARKS_H
#define GRAPH_FILES_MARKS_H

#include "common/lines.h"

/* Starts as all zeros, but for `among_semicolons`. */
typedef struct decimal_marks {
    bool among_semicolons;
    char mark; /* the one that the file uses, once it has used any */
    bool certain;
    uint64_t doubtful_line;
    char doubtful[sizeof "123,456"];
} decimal_marks;

/* Notes the mark in `number`, and turns a comma into a point. */
bool marks_normalize(decimal_marks *marks, line_reader *lines, char *number);

/* Checks, at the end of the file, that no doubt is left. */
bool marks_check(const decimal_marks *marks, line_reader *lines);

#endif
