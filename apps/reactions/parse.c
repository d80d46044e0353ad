#include "reactions/parse.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/lines.h"
#include "common/memory.h"
#include "common/number.h"
#include "common/text.h"

enum { MAX_COEFFICIENT = 1000000 };

static const char EMPTY_SIDE_HINT[] = "for no species, leave the side empty, as in 'X -> , 0.1'";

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
    size_t index = 0;
    if (!parse_name(reader, name) || !model_mention_species(model, name, reader->line, &index)) {
        return false;
    }
    model_species *species = &model->species[index];
    if (species->declared) {
        return lines_error(reader, "species '%.40s' is declared twice", name);
    }
    const char *point = strchr(count, '.');
    if (point != NULL && strcmp(point, ".000") == 0) {
        return lines_error(reader, "count '%.40s' is ambiguous: write it with no point", count);
    }
    if (!number_parse_whole(count, 0, MAX_COUNT, &start)) {
        return lines_error(reader, NUMBER_REFUSAL, "count", count, UINT64_C(0),
                           (uint64_t)MAX_COUNT);
    }
    species->start = (uint32_t)start;
    species->declared = true;
    return true;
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
    char *name = term + strspn(term, TEXT_DIGITS);
    uint64_t amount = 1;
    if (*term == '\0') {
        return lines_error(reader, "a '+' needs a species on each side");
    }
    if (*name == '\0') {
        return lines_error(reader, "'%.40s' names no species: %s", term, EMPTY_SIDE_HINT);
    }
    if (*name == '.') {
        return lines_error(reader, "the coefficient in '%.40s' is not a whole number", term);
    }
    if (!parse_coefficient(reader, term, name, &amount)) {
        return false;
    }
    name = text_trim(name);
    size_t species = 0;
    return parse_name(reader, name) && model_mention_species(model, name, reader->line, &species) &&
           model_add_term(model, species, consumed ? amount : 0, consumed ? 0 : amount);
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

/* `idle` is a declared species that no reaction uses, or NULL: an undeclared one may be its typo.
 */
static bool parse_check_undeclared(line_reader *reader, const model_species *species, bool made,
                                   const model_species *idle)
{
    const char *name = species->name;
    reader->line = species->line;
    if (strcmp(name, "nothing") == 0) {
        return lines_error(reader, "'%s' names no species: %s", name, EMPTY_SIDE_HINT);
    }
    if (!made) {
        return lines_error(
            reader,
            "species '%.40s' is not declared, and no reaction makes it: add '%.40s = COUNT'", name,
            name);
    }
    return idle == NULL || lines_error(reader,
                                       "species '%.40s' is not declared, and '%.40s' is never "
                                       "used: correct the name, or add '%.40s = 0'",
                                       name, idle->name, name);
}

static bool parse_check_species(line_reader *reader, const reaction_model *model)
{
    bool *made = memory_array(model->species_count, sizeof *made);
    if (made == NULL) {
        return false;
    }
    for (size_t i = 0; i < model->term_count; i++) {
        made[model->terms[i].species] |= model->terms[i].consumed == 0;
    }
    const model_species *idle = NULL;
    for (size_t i = 0; i < model->species_count; i++) {
        if (model->species[i].last_term == NO_TERM) {
            idle = &model->species[i];
        }
    }
    bool valid = true;
    for (size_t i = 0; valid && i < model->species_count; i++) {
        valid = model->species[i].declared ||
                parse_check_undeclared(reader, &model->species[i], made[i], idle);
    }
    free(made);
    return valid;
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
            (model->reaction_count > 0 || lines_error(&reader, "the model has no reaction")) &&
            parse_check_species(&reader, model);
    lines_close(&reader);
    return valid;
}
