/* What the names of columns mean, in any letter case and with any punctuation. */
#ifndef GRAPH_FILES_HEADINGS_H
#define GRAPH_FILES_HEADINGS_H

#include "graph_files/cells.h"

enum { END_TAIL, END_HEAD, ENDS };

#define NO_COLUMN SIZE_MAX

typedef enum {
    HEADING_UNKNOWN,
    HEADING_TAIL,
    HEADING_HEAD,
    HEADING_WEIGHT,
    HEADING_TIME,     /* a duration or a moment: the values tell */
    HEADING_ROW,      /* the row's own number, unless a vertex must be found here: "id" */
    HEADING_IDENTITY, /* no weight, but perhaps a vertex: "user_id" */
    HEADING_NEITHER   /* no weight and no vertex: "date" */
} heading_kind;

/* How surely a row names both ends. Letters such as "a,b" may well be vertices. */
typedef enum { ENDS_UNNAMED, ENDS_LETTERS, ENDS_NAMED } ends_naming;

heading_kind heading_classify(const char *name);

/* Compares only letters and digits, and lets `name` have a unit in brackets that `wanted` lacks. */
bool heading_matches(const char *name, const char *wanted);

/* Whether the whole name is one of `names`. "is_one_way" and "OnewayFlag" are both "oneway". */
bool heading_is(const char *name, const char *names);

/* Whether the name's first word is one of `words`, which are parted by spaces. */
bool heading_starts_with(const char *name, const char *words);

/* Finds the best pair of names for the ends of an arc. */
ends_naming headings_find_ends(const table_row *names, size_t ends[ENDS]);

#endif
