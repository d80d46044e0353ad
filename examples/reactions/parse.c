#include "reactions/parse.h"

#include <ctype.h>
#include <string.h>

#include "common/lines.h"
#include "common/number.h"

enum { MAX_COEFFICIENT = 1000000 };

static const char DIGITS[] = "0123456789";
static const char EMPTY_SIDE_HINT[] = "for no species, leave the side empty, as in 'X -> , 0.1'";

/* Strips the blanks around `text`, in place. */
static char *text_trim(char *text)
{
    text += strspn(text, " \t\r");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r", text[length - 1]) != NULL) {
        length--;
    }
    text[length] = '\0';
    return text;
}

/* Ends `text` at the first `separator`, and gives what follows that; NULL if there is none. */
static char *text_split(char *text, const char *separator)
{
    char *found = strstr(text, separator);
    if (found == NULL) {
        return NULL;
    }
    *found = '\0';
    return found + strlen(separator);
}

static bool parse_name(line_reader *reader, const char *name)
{
    const char *end = name;
    while (isalnum((unsigned char)*end) || *end == '_') {
        end++;
    }
    if (end == name || *end != '\0' || isdigit((unsigned char)*name)) {
        return lines_error(reader,
                           "'%.40s' is not a species name: use ASCII letters, digits and _, "
                           "with no digit first",
                           name);
    }
    return true;
}

static bool parse_species(line_reader *reader, reaction_model *model, const char *name,
                          const char *count)
{
    uint64_t start = 0;
    if (!parse_name(reader, name)) {
        return false;
    }
    if (model_find_species(model, name) < model->species_count) {
        return lines_error(reader, "species '%.40s' is declared twice", name);
    }
    if (!number_parse(count, 0, MAX_COUNT, &start)) {
        return lines_error(reader, NUMBER_REFUSAL, "count", count, UINT64_C(0),
                           (uint64_t)MAX_COUNT);
    }
    return model_add_species(model, name, (uint32_t)start);
}

/* Reads the digits before `name`, if there are any. */
static bool parse_coefficient(line_reader *reader, const char *digits, char *name, uint64_t *value)
{
    char first = *name;
    *name = '\0';
    bool valid = digits == name || number_parse(digits, 1, MAX_COEFFICIENT, value) ||
                 lines_error(reader, NUMBER_REFUSAL, "coefficient", digits, UINT64_C(1),
                             (uint64_t)MAX_COEFFICIENT);
    *name = first;
    return valid;
}

static bool parse_term(line_reader *reader, reaction_model *model, char *term, bool consumed)
{
    char *name = term + strspn(term, DIGITS);
    uint64_t amount = 1;
    if (*term == '\0') {
        return lines_error(reader, "a '+' needs a species on each side");
    }
    if (*name == '\0' ||
        (strcmp(term, "nothing") == 0 && model_find_species(model, term) == model->species_count)) {
        return lines_error(reader, "'%.40s' names no species: %s", term, EMPTY_SIDE_HINT);
    }
    if (*name == '.') {
        return lines_error(reader, "the coefficient in '%.40s' is not a whole number", term);
    }
    if (!parse_coefficient(reader, term, name, &amount)) {
        return false;
    }
    name = text_trim(name);
    if (!parse_name(reader, name)) {
        return false;
    }
    size_t species = model_find_species(model, name);
    if (species == model->species_count) {
        return lines_error(reader, "species '%.40s' is not declared: put '%.40s = COUNT' above",
                           name, name);
    }
    return model_add_term(model, species, consumed ? amount : 0, consumed ? 0 : amount);
}

static bool parse_side(line_reader *reader, reaction_model *model, char *side, bool consumed)
{
    char *rest = *side == '\0' ? NULL : side;
    while (rest != NULL) {
        char *term = rest;
        rest = text_split(term, "+");
        if (!parse_term(reader, model, text_trim(term), consumed)) {
            return false;
        }
    }
    return true;
}

static bool parse_rate(line_reader *reader, const char *text, double *rate)
{
    if (strchr(text, ',') != NULL) {
        return lines_error(reader, "rate '%.40s' has a comma: give one rate, with a decimal point",
                           text);
    }
    if (!number_parse_real(text, rate)) {
        return lines_error(reader, "rate '%.40s' is not a decimal number that a double can hold",
                           text);
    }
    return *rate >= 0 || lines_error(reader, "rate '%.40s' is negative", text);
}

static bool parse_reaction(line_reader *reader, reaction_model *model, char *left, char *right)
{
    if (strchr(left, '<') != NULL || strstr(right, "->") != NULL) {
        return lines_error(reader, "a reaction has one '->': give each step a line of its own");
    }
    char *rate_text = text_split(right, ",");
    if (rate_text == NULL) {
        return lines_error(reader, "the reaction has no rate: end it with ', RATE'");
    }
    left = text_trim(left);
    right = text_trim(right);
    if (*left == '\0' && *right == '\0') {
        return lines_error(reader, "the reaction has no species");
    }
    double rate = 0;
    return parse_side(reader, model, left, true) && parse_side(reader, model, right, false) &&
           parse_rate(reader, text_trim(rate_text), &rate) &&
           model_add_reaction(model, rate, reader->line);
}

/* A colour code or a no-break space looks right on screen, so it needs a message of its own. */
static bool parse_check_bytes(line_reader *reader, const char *line)
{
    for (; *line != '\0'; line++) {
        unsigned char byte = (unsigned char)*line;
        if (!isprint(byte) && byte != '\t') {
            return lines_error(reader,
                               "byte 0x%02X is not printable ASCII: look for a colour code, or a "
                               "special letter, space or arrow",
                               byte);
        }
    }
    return true;
}

static bool parse_line(line_reader *reader, reaction_model *model)
{
    text_split(reader->cursor, "#");
    char *line = text_trim(reader->cursor);
    if (!parse_check_bytes(reader, line)) {
        return false;
    }
    char *rest = text_split(line, "->");
    if (rest != NULL) {
        return parse_reaction(reader, model, line, rest);
    }
    rest = text_split(line, "=");
    if (rest != NULL) {
        return parse_species(reader, model, text_trim(line), text_trim(rest));
    }
    return *line == '\0' ||
           lines_error(reader, "expected 'NAME = COUNT' or 'REACTANTS -> PRODUCTS, RATE'");
}

bool parse_model(reaction_model *model, const char *path)
{
    line_reader reader;
    if (!lines_open(&reader, path)) {
        return false;
    }
    bool valid = true;
    while (valid && lines_next(&reader)) {
        valid = parse_line(&reader, model);
    }
    valid = valid && !reader.failed &&
            (model->reaction_count > 0 || lines_error(&reader, "the model has no reaction"));
    lines_close(&reader);
    return valid;
}
