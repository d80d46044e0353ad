#include "graph_files/attributes.h"

#include "common/text.h"

typedef struct attribute {
    char key[HEADING_BYTES];
    char value[HEADING_BYTES];
} attribute;

/* Gives the last quote of the string that opens at `text`, or NULL. */
static const char *string_find_end(const char *text)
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
static const char *literal_find_end(const char *text)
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

/* Copies a literal without its quotes, and without a wrapping such as "np.float64(...)". */
static const char *literal_copy(const char *text, char copy[HEADING_BYTES])
{
    text += strspn(text, TEXT_BLANKS);
    const char *after = literal_find_end(text);
    if (after == NULL) {
        return NULL;
    }
    const char *end = after;
    while (end > text && end[-1] == ' ') {
        end--;
    }
    const char *bracket = memchr(text, '(', (size_t)(end - text));
    if (bracket != NULL && end[-1] == ')' &&
        (text_starts_with(text, "np.") || text_starts_with(text, "Decimal("))) {
        text = bracket + 1;
        end--;
    }
    if (end - text >= 2 && (*text == '\'' || *text == '"') && end[-1] == *text) {
        text++;
        end--;
    }
    if (end - text >= HEADING_BYTES) { /* a cut number must not pass for a whole one */
        memcpy(mempcpy(copy, text, HEADING_BYTES - sizeof "..."), "...", sizeof "...");
    } else {
        *(char *)mempcpy(copy, text, (size_t)(end - text)) = '\0';
    }
    return after;
}

/* Reads the pair after the '{' or ',' at `text`. Gives the ',' or '}' after it, or NULL. */
static const char *attribute_read(attribute *pair, const char *text)
{
    text = literal_copy(text + 1, pair->key);
    text = text != NULL && *text == ':' ? literal_copy(text + 1, pair->value) : NULL;
    return text != NULL && *text != ':' ? text : NULL;
}

void attributes_sample(table_columns *columns, const char *dictionary)
{
    attribute pair;
    for (const char *text = dictionary;
         (*text == '{' || *text == ',') && (text = attribute_read(&pair, text)) != NULL;) {
        size_t column = ENDS;
        while (column < columns->count && strcmp(columns->each[column].name, pair.key) != 0) {
            column++;
        }
        if (column < ROW_KEPT_CELLS) {
            columns->count += column == columns->count;
            column_name(&columns->each[column], pair.key);
            column_sample(&columns->each[column], pair.value);
        }
    }
}

bool attributes_find(const char *dictionary, const char *key, char value[HEADING_BYTES])
{
    *value = '\0';
    if (*dictionary != '{') {
        return false;
    }
    const char *text = dictionary[1] == '}' ? dictionary + 1 : dictionary;
    while (text != NULL && *text != '}') {
        attribute pair;
        text = attribute_read(&pair, text);
        if (text != NULL && strcmp(pair.key, key) == 0) {
            memcpy(value, pair.value, strlen(pair.value) + 1);
        }
    }
    return text != NULL && text[1] == '\0';
}
