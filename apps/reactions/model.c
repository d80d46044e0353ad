#include "reactions/model.h"

#include <stdlib.h>
#include <string.h>

#include "common/error.h"
#include "common/memory.h"

static bool model_add_species(reaction_model *model, const char *name, uint64_t line)
{
    model_species *species = memory_extend(model->species, model->species_count, sizeof *species);
    if (species == NULL) {
        return false;
    }
    model->species = species;
    char *copy = strdup(name);
    if (copy == NULL) {
        return error_report("out of memory for the model");
    }
    species[model->species_count++] =
        (model_species){.name = copy, .first_reader = NO_TERM, .last_term = NO_TERM, .line = line};
    return true;
}

static bool species_matches(const void *species, size_t position, const void *name)
{
    return strcmp(((const model_species *)species)[position].name, name) == 0;
}

bool model_mention_species(reaction_model *model, const char *name, uint64_t line, size_t *species)
{
    if (!index_reserve(&model->names, model->species_count)) {
        return false;
    }
    *species = index_find(&model->names, name, strlen(name), species_matches, model->species,
                          model->species_count);
    return *species < model->species_count || model_add_species(model, name, line);
}

static size_t model_first_open_term(const reaction_model *model)
{
    return model->reaction_count > 0 ? model->reactions[model->reaction_count - 1].end_term : 0;
}

bool model_add_term(reaction_model *model, size_t species, uint64_t consumed, uint64_t produced)
{
    size_t last = model->species[species].last_term;
    if (last != NO_TERM && last >= model_first_open_term(model)) {
        model->terms[last].consumed += consumed;
        model->terms[last].produced += produced;
        return true;
    }
    model_term *terms = memory_extend(model->terms, model->term_count, sizeof *terms);
    if (terms == NULL) {
        return false;
    }
    model->terms = terms;
    model->species[species].last_term = model->term_count;
    terms[model->term_count++] =
        (model_term){species, model->reaction_count, consumed, produced, NO_TERM};
    return true;
}

bool model_add_reaction(reaction_model *model, double rate, uint64_t line)
{
    size_t first = model_first_open_term(model);
    model_reaction *reactions =
        memory_extend(model->reactions, model->reaction_count, sizeof *reactions);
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
    free(model->names.slots);
}
