#include "graph_files/attributes.h"

#include "common/text.h"

/* Gives the last quote of the string that opens at `text`, or NULL. */
static char *string_find_end(char *text)
{
    char quote = *text++;
    for (; *text != quote; text++) {
        text += *text == '\\' && text[1] != '\0';
        if (*text == '\0') {
            return NULL;
        }
    }
    return text;
}

/* Gives the ':', ',' or '}' that ends the literal at `text`, or NULL. */
static char *literal_find_end(char *text)
{
    for (size_t depth = 0;; text++) {
        text += strcspn(text, "'\"([{)]}:,");
        if (*text == '\'' || *text == '"') {
            text = string_find_end(text);
        }
        if (text == NULL || *text == '\0') {
            return NULL;
        }
        if (depth == 0 && strchr(":,}", *text) != NULL) {
            return text;
        }
        depth += strchr("([{", *text) != NULL;
        depth -= depth > 0 && strchr(")]}", *text) != NULL;
    }
}

/* Strips blanks, quotes, and a wrapping such as "np.float64(...)". */
static char *literal_unwrap(char *text)
{
    text = text_trim(text);
    char *end = text + strlen(text);
    char *bracket = strchr(text, '(');
    if (bracket != NULL && end[-1] == ')' &&
        (text_starts_with(text, "np.") || text_starts_with(text, "Decimal("))) {
        text = bracket + 1;
        end--;
    }
    if (end - text >= 2 && (*text == '\'' || *text == '"') && end[-1] == *text) {
        text++;
        end--;
    }
    *end = '\0';
    return text;
}

/* Cuts off the literal at `*text`, and moves past the mark that ends it. Gives that mark, or 0. */
static char literal_take(char **text, char **literal)
{
    char *end = literal_find_end(*text);
    if (end == NULL) {
        return '\0';
    }
    char mark = *end;
    *end = '\0';
    *literal = literal_unwrap(*text);
    *text = end + 1;
    return mark;
}

static void row_put(table_row *row, table_columns *columns, const char *key, char *value,
                    bool add_key)
{
    table_column named;
    column_name(&named, key);
    size_t column = ENDS;
    while (column < columns->count && strcmp(columns->each[column].name, named.name) != 0) {
        column++;
    }
    if (add_key && column == columns->count && column < ROW_KEPT_CELLS) {
        column_name(&columns->each[column], key);
        row->count = ++columns->count;
    }
    if (column < columns->count) {
        row->cells[column] = value;
    }
}

bool attributes_spread(table_row *row, table_columns *columns, bool add_keys)
{
    if (*row_cell(row, ENDS) != '{') {
        row->count = row->count < ENDS ? row->count : ENDS;
        return false;
    }
    char *text = row->cells[ENDS] + 1;
    row->count = columns->count;
    for (size_t column = ENDS; column < row->count; column++) {
        row->cells[column] = text + strlen(text);
    }
    if (*text == '}') {
        return text[1] == '\0';
    }
    char mark = ',';
    while (mark == ',') {
        char *key = NULL;
        char *value = NULL;
        if (literal_take(&text, &key) != ':' || (mark = literal_take(&text, &value)) == '\0') {
            return false;
        }
        row_put(row, columns, key, value, add_keys);
    }
    return mark == '}' && *text == '\0';
}
