#include "graph_files/directions.h"

#include "common/error.h"
#include "common/text.h"

#define YES "1 true t yes y x wahr ja vrai oui "
#define NO "0 false f no n falsch nein faux non "
#define FORWARD "forward forwards directed oneway 1way unidirectional > "
#define BACK "backward backwards reverse reversed < "
#define PLAINLY_BOTH "undirected bidirectional twoway 2way bothways bothdirections <> "
#define BOTH PLAINLY_BOTH "both mutual "

#define ONE_WAY_NAMES "oneway 1way "
#define DIRECTION_NAMES                                                                            \
    "direction directions dir directionality dirtravel traveldir traveldirection "                 \
    "trafficdirection "

/* Each string is a list of words, and may be NULL. */
typedef struct direction_dialect {
    const char *names;  /* of the column; NULL for any */
    const char *beside; /* a column that the table must have too */
    const char *proof;  /* the sample must hold one of these, and no word that is not listed here */
    const char *words[WAY_UNDIRECTED + 1];
    row_way missing;   /* for an empty cell */
    const char *doubt; /* the other words that get a note; NULL for all */
    const char *note;
} direction_dialect;

/* The first that fits is taken. */
static const direction_dialect DIALECTS[] = {
    /* Gephi */
    {.names = "type",
     .proof = "directed undirected mutual",
     .words = {[WAY_FORWARD] = "directed", [WAY_UNDIRECTED] = "undirected mutual"},
     .doubt = PLAINLY_BOTH},
    /* GMNS, igraph */
    {.names = "directed unidirectional",
     .words = {[WAY_FORWARD] = YES FORWARD "-1", [WAY_BOTH] = NO BOTH}},
    {.names = PLAINLY_BOTH "bidirection bidirected bidir symmetric mutual reciprocal",
     .words = {[WAY_FORWARD] = NO FORWARD, [WAY_BOTH] = YES BOTH "-1"}},
    /* ArcGIS, HERE and Geofabrik, for whom T, F and N are not true, false and no */
    {.names = ONE_WAY_NAMES DIRECTION_NAMES,
     .proof = "ft tf b",
     .words =
         {[WAY_FORWARD] = "ft f", [WAY_BACK] = "tf t", [WAY_CLOSED] = "n", [WAY_BOTH] = BOTH "b"},
     .missing = WAY_BOTH},
    /* OpenStreetMap */
    {.names = ONE_WAY_NAMES,
     .words =
         {[WAY_FORWARD] = YES FORWARD "ft", [WAY_BACK] = BACK "-1 tf", [WAY_BOTH] = NO BOTH "2"},
     .missing = WAY_BOTH},
    /* AequilibraE, and then the same numbers from TransCAD or another tool */
    {.names = DIRECTION_NAMES,
     .beside = "a_node",
     .proof = "1 0 -1",
     .words = {[WAY_FORWARD] = "1", [WAY_BACK] = "-1", [WAY_BOTH] = "0"}},
    {.names = DIRECTION_NAMES,
     .proof = "-1",
     .words = {[WAY_FORWARD] = "1", [WAY_BACK] = "-1", [WAY_BOTH] = "0"},
     .note = "1 for forward, -1 for backward and 0 for both ways"},
    {.names = DIRECTION_NAMES,
     .proof = BOTH,
     .words = {[WAY_FORWARD] = FORWARD "ab", [WAY_BACK] = BACK "ba", [WAY_BOTH] = BOTH}},
    {.proof = PLAINLY_BOTH, .words = {[WAY_FORWARD] = FORWARD, [WAY_BOTH] = PLAINLY_BOTH}},
    /* A direction may as well be a bus's, or a compass's. GMNS's dir_flag is that of the shape. */
    {.names = DIRECTION_NAMES, .words = {[WAY_BOTH] = BOTH}, .doubt = "0 2 -1 b ft tf"},
    {.names = "type", .words = {[WAY_UNDIRECTED] = "undirected mutual"}, .doubt = PLAINLY_BOTH},
};

static bool dialect_translate(const direction_dialect *dialect, const char *word, row_way *way)
{
    for (*way = WAY_FORWARD; *way <= WAY_UNDIRECTED; ++*way) {
        if (dialect->words[*way] != NULL && text_word_is_in(word, dialect->words[*way])) {
            return true;
        }
    }
    return false;
}

static bool dialect_is_proved(const direction_dialect *dialect, const table_column *column)
{
    row_way way;
    for (const char *word = column->words; *word != '\0'; word = text_next_word(word)) {
        if (!dialect_translate(dialect, word, &way)) {
            return false;
        }
    }
    return text_holds_word(column->words, dialect->proof);
}

/* pgRouting gives the arc back a cost of its own, and OSMnx a row of its own. */
static bool table_states_arcs_back(const table_columns *columns, const column_roles *roles)
{
    return roles->reverse_cost != NO_COLUMN || columns_find(columns, "reversed") != NO_COLUMN ||
           (columns_find(columns, "u") != NO_COLUMN && columns_find(columns, "key") != NO_COLUMN);
}

static bool dialect_fits(const direction_dialect *dialect, const table_columns *columns,
                         const column_roles *roles, size_t column)
{
    return column != roles->ends[END_TAIL] && column != roles->ends[END_HEAD] &&
           column != roles->weight &&
           (dialect->names == NULL || heading_is(columns->each[column].name, dialect->names)) &&
           (dialect->beside == NULL || columns_find(columns, dialect->beside) != NO_COLUMN) &&
           (dialect->proof == NULL || dialect_is_proved(dialect, &columns->each[column])) &&
           (dialect->words[WAY_UNDIRECTED] != NULL || !table_states_arcs_back(columns, roles));
}

direction_column direction_find(const table_columns *columns, const column_roles *roles,
                                const char *file_name)
{
    for (size_t i = 0; i < sizeof DIALECTS / sizeof *DIALECTS; i++) {
        for (size_t column = 0; column < columns->count; column++) {
            if (!dialect_fits(&DIALECTS[i], columns, roles, column)) {
                continue;
            }
            if (DIALECTS[i].note != NULL) {
                error_note(file_name, columns->line,
                           "%s is read as %s; --one-way ignores the column",
                           columns->each[column].name, DIALECTS[i].note);
            }
            return (direction_column){&DIALECTS[i], column, false};
        }
    }
    return (direction_column){0};
}

row_way direction_read(direction_column *direction, const char *cell, const line_reader *lines)
{
    const direction_dialect *dialect = direction->dialect;
    cell_word word = cell_as_word(cell);
    row_way way;
    if (*word.text == '\0') {
        return dialect->missing;
    }
    if (dialect_translate(dialect, word.text, &way)) {
        return way;
    }
    if (!direction->noted &&
        (dialect->doubt == NULL || text_word_is_in(word.text, dialect->doubt))) {
        error_note(lines->name, lines->line,
                   "the direction '%.40s' is not clear, so such a row goes one way. In a column "
                   "called oneway, 1 is forward, -1 is backward, and 0 or 2 is both ways",
                   cell);
        direction->noted = true;
    }
    return WAY_FORWARD;
}
