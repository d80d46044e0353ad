#include "graph_files/columns.h"

#include <ctype.h>

#include "common/number.h"
#include "common/text.h"

/* Unix times from 1995 to 2039. */
static const double FIRST_MOMENT = 8e8;
static const double LAST_MOMENT = 2.2e9;

void column_name(table_column *column, const char *name)
{
    size_t length = strnlen(name, HEADING_BYTES - 1);
    while (length > 0 && (name[length] & 0xC0) == 0x80) { /* not inside a character */
        length--;
    }
    for (size_t i = 0; i < length; i++) {
        column->name[i] = (char)(iscntrl((unsigned char)name[i]) ? ' ' : name[i]);
    }
    column->name[length] = '\0';
}

static bool cell_is_moment(const char *cell)
{
    const char *end = text_skip_digits(cell);
    if (end > cell && (*end == ':' || *end == '-' || *end == '/')) {
        return true;
    }
    double value = 0;
    if (end - cell < 9 || !number_parse_real(cell, &value)) {
        return false;
    }
    while (value > LAST_MOMENT) { /* milliseconds, or finer */
        value /= 1000;
    }
    return value >= FIRST_MOMENT;
}

void column_sample(table_column *column, const char *cell)
{
    uint64_t number = 0;
    if (number_parse(cell, 0, UINT64_MAX, &number)) {
        column->first = column->filled == 0 ? number : column->first;
        column->row_numbers += column->first <= 1 && number == column->first + column->filled;
    }
    cell_word word = cell_as_word(cell);
    size_t used = strlen(column->words);
    if (*word.text != '\0' && !text_word_is_in(word.text, column->words)) {
        snprintf(column->words + used, sizeof column->words - used, "%s ", word.text);
    }
    column->filled += *cell != '\0';
    column->numeric += cell_is_numeric(cell) || cell_is_infinite(cell);
    column->with_digits += strpbrk(cell, TEXT_DIGITS) != NULL;
    column->names += cell_is_name(cell);
    column->moments += cell_is_moment(cell);
}

void columns_describe(const table_columns *columns, size_t column, char text[HEADING_BYTES])
{
    const char *name = column == NO_COLUMN ? "none" : columns->each[column].name;
    if (*name != '\0') {
        snprintf(text, HEADING_BYTES, "%s", name);
    } else {
        snprintf(text, HEADING_BYTES, "column %zu", column + 1);
    }
}

size_t columns_find(const table_columns *columns, const char *wanted)
{
    uint64_t number = 0;
    if (number_parse(wanted, 1, columns->count, &number)) {
        return number - 1;
    }
    size_t loose = NO_COLUMN;
    for (size_t column = 0; column < columns->count; column++) {
        if (strcmp(columns->each[column].name, wanted) == 0) {
            return column;
        }
        if (loose == NO_COLUMN && heading_matches(columns->each[column].name, wanted)) {
            loose = column;
        }
    }
    return loose;
}
