#include "reactions/model.h"

#include <stdlib.h>
#include <string.h>

#include "common/error.h"

#define OUT_OF_MEMORY "out of memory for the model"

/* Makes room for one more element, doubling at each power of two. A failure gives NULL. */
static void *array_extend(void *array, size_t count, size_t element_size)
{
    if ((count & (count - 1)) != 0) {
        return array;
    }
    void *larger = reallocarray(array, count > 0 ? 2 * count : 1, element_size);
    if (larger == NULL) {
        error_report(OUT_OF_MEMORY);
    }
    return larger;
}

size_t model_find_species(const reaction_model *model, const char *name)
{
    for (size_t i = 0; i < model->species_count; i++) {
        if (strcmp(model->species[i].name, name) == 0) {
            return i;
        }
    }
    return model->species_count;
}

bool model_add_species(reaction_model *model, const char *name, uint32_t start)
{
    model_species *species = array_extend(model->species, model->species_count, sizeof *species);
    if (species == NULL) {
        return false;
    }
    model->species = species;
    char *copy = strdup(name);
    if (copy == NULL) {
        return error_report(OUT_OF_MEMORY);
    }
    species[model->species_count++] = (model_species){copy, start, NO_TERM};
    return true;
}

static size_t model_first_open_term(const reaction_model *model)
{
    return model->reaction_count > 0 ? model->reactions[model->reaction_count - 1].end_term : 0;
}

bool model_add_term(reaction_model *model, size_t species, uint64_t consumed, uint64_t produced)
{
    for (size_t i = model_first_open_term(model); i < model->term_count; i++) {
        if (model->terms[i].species == species) {
            model->terms[i].consumed += consumed;
            model->terms[i].produced += produced;
            return true;
        }
    }
    model_term *terms = array_extend(model->terms, model->term_count, sizeof *terms);
    if (terms == NULL) {
        return false;
    }
    model->terms = terms;
    terms[model->term_count++] =
        (model_term){species, model->reaction_count, consumed, produced, NO_TERM};
    return true;
}

bool model_add_reaction(reaction_model *model, double rate, uint64_t line)
{
    size_t first = model_first_open_term(model);
    model_reaction *reactions =
        array_extend(model->reactions, model->reaction_count, sizeof *reactions);
    if (reactions == NULL) {
        return false;
    }
    model->reactions = reactions;
    reactions[model->reaction_count++] = (model_reaction){rate, first, model->term_count, line};
    for (size_t i = first; i < model->term_count; i++) {
        model_term *term = &model->terms[i];
        if (term->consumed > 0) {
            term->next_reader = model->species[term->species].first_reader;
            model->species[term->species].first_reader = i;
        }
    }
    return true;
}

double model_propensity(const reaction_model *model, size_t reaction, const uint32_t *counts)
{
    const model_reaction *rule = &model->reactions[reaction];
    double propensity = rule->rate;
    for (size_t i = rule->first_term; i < rule->end_term; i++) {
        const model_term *term = &model->terms[i];
        uint64_t count = counts[term->species];
        if (count < term->consumed) {
            return 0;
        }
        for (uint64_t taken = 0; taken < term->consumed; taken++) {
            propensity *= (double)(count - taken) / (double)(taken + 1);
        }
    }
    return propensity;
}

void model_free(reaction_model *model)
{
    for (size_t i = 0; i < model->species_count; i++) {
        free(model->species[i].name);
    }
    free(model->species);
    free(model->reactions);
    free(model->terms);
}
