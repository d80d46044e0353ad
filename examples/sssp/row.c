#include "sssp/row.h"

#include <ctype.h>
#include <string.h>

#include "common/text.h"

/* A comma parts cells only if it ends the first one: later, it may be a decimal comma. */
char row_find_separator(const char *line)
{
    if (line[strcspn(line, ";#")] == ';') {
        return ';';
    }
    line += strspn(line, TEXT_BLANKS);
    line += strcspn(line, TEXT_BLANKS ",");
    return line[strspn(line, TEXT_BLANKS)] == ',' ? ',' : ' ';
}

/* Gives the closing quote of the cell that opens at `quote`, or NULL. A doubled quote is text. */
static char *quote_find_end(char *quote)
{
    quote = strchr(quote + 1, '"');
    while (quote != NULL && quote[1] == '"') {
        quote = strchr(quote + 2, '"');
    }
    return quote;
}

bool row_split(table_row *row, char *line, char separator)
{
    const char stops[] = {'#', separator, separator == ' ' ? '\t' : '\0', '\0'};
    const char *padding = separator == '\t' ? " " : TEXT_BLANKS;
    row->count = 0;
    for (size_t column = 0; line != NULL; column++) {
        char *cell = line + strspn(line, padding);
        char *end = NULL;
        if (*cell == '"') {
            end = quote_find_end(cell++);
            if (end == NULL) {
                return false;
            }
            *end++ = '\0';
            end += separator == ' ' ? 0 : strspn(end, padding);
            if (strchr(stops, *end) == NULL) {
                return false;
            }
        } else {
            end = cell + strcspn(cell, stops);
        }
        line = *end == '\0' || *end == '#' ? NULL : end + 1;
        *end = '\0';
        cell = text_trim(cell);
        if (column < ROW_KEPT_CELLS) {
            row->cells[column] = cell;
        }
        if (*cell != '\0') {
            row->count = column + 1;
        }
    }
    return true;
}

static bool cell_is_numeric(const char *cell)
{
    return isdigit((unsigned char)cell[strspn(cell, "+-.")]);
}

bool row_holds_data(const table_row *row, char separator)
{
    size_t numbers = 0;
    for (size_t i = 0; i < row->count && i < ROW_KEPT_CELLS; i++) {
        numbers += cell_is_numeric(row->cells[i]);
    }
    return numbers > 0 && (cell_is_numeric(row->cells[0]) || 2 * numbers > row->count ||
                           (separator != ' ' && row->count > 2));
}
