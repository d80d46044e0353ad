#include "graph_files/values.h"

#include <ctype.h>
#include <strings.h>

#include "common/text.h"

bool cell_is_number(const char *cell)
{
    const char *start = cell + (*cell == '+' || *cell == '-');
    const char *end = text_skip_digits(start);
    bool marked = *end == '.' || *end == ',';
    end = marked ? text_skip_digits(end + 1) : end;
    if (end - start == marked) {
        return false;
    }
    if (*end == 'e' || *end == 'E') {
        start = end + 1 + (end[1] == '+' || end[1] == '-');
        end = text_skip_digits(start);
    }
    return end > start && *end == '\0';
}

bool cell_is_error(const char *cell)
{
    if (*cell != '#') {
        return false;
    }
    size_t length = strspn(++cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return (length > 0 && (cell[length] == '!' || cell[length] == '?')) ||
           text_starts_with(cell, "N/A");
}

bool cell_is_missing(const char *cell)
{
    static const char *const WORDS[] = {"NA", "NaN", "N/A", "<NA>", "NULL", "None", "\\N"};
    for (size_t i = 0; strchr("Nn<\\", *cell) != NULL && i < sizeof WORDS / sizeof *WORDS; i++) {
        if (strcasecmp(cell, WORDS[i]) == 0) {
            return true;
        }
    }
    return cell_is_error(cell);
}

bool cell_is_infinite(const char *cell)
{
    cell += *cell == '+';
    return strcasecmp(cell, "inf") == 0 || strcasecmp(cell, "infinity") == 0 ||
           strcmp(cell, "\u221E") == 0 || text_starts_with(cell, "1.#INF");
}

bool cell_is_amount(const char *cell)
{
    return cell_is_number(cell) || cell_is_infinite(cell);
}

bool cell_is_numeric(const char *cell)
{
    return isdigit((unsigned char)*cell) || isdigit((unsigned char)cell[strspn(cell, "+-.")]) ||
           cell_is_missing(cell);
}

bool cell_is_name(const char *cell)
{
    return *cell != '\0' && !cell_is_number(cell) && !cell_is_missing(cell);
}

bool cell_is_dictionary(const char *cell)
{
    return cell[0] == '{' && (cell[1] == '}' || cell[1] == '\'' || cell[1] == '"');
}

cell_word cell_as_word(const char *cell)
{
    cell_word word = {""};
    size_t length = 0;
    bool number = cell_is_number(cell);
    for (const char *in = cell_is_missing(cell) ? "" : cell;
         *in != '\0' && length + 1 < sizeof word.text; in++) {
        if (number && (*in == '.' || *in == ',') && in[1 + strspn(in + 1, "0")] == '\0') {
            break;
        }
        if (number ? *in != '+' : strchr(" \t\n-_", *in) == NULL) {
            word.text[length++] = (char)tolower((unsigned char)*in);
        }
    }
    return word;
}
