/* A network of mass-action reactions, with its dependency graph. */
#ifndef REACTIONS_MODEL_H
#define REACTIONS_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/index.h"

#define MAX_COUNT UINT32_MAX
#define NO_TERM SIZE_MAX

typedef struct model_species {
    char *name;
    uint32_t start;
    size_t first_reader; /* heads the list of terms that consume this species */
    size_t last_term;    /* or NO_TERM if it is in no reaction */
    uint64_t line;       /* of its first mention */
    bool declared;
} model_species;

/* All that one reaction does to one species. */
typedef struct model_term {
    size_t species;
    size_t reaction;
    uint64_t consumed;
    uint64_t produced;
    size_t next_reader; /* the next term that consumes the same species, or NO_TERM */
} model_term;

typedef struct model_reaction {
    double rate;
    size_t first_term;
    size_t end_term;
    uint64_t line;
} model_reaction;

/* An empty model is all zeros. */
typedef struct reaction_model {
    model_species *species;
    model_reaction *reactions;
    model_term *terms;
    size_t species_count;
    size_t reaction_count;
    size_t term_count;
    hash_index names;
} reaction_model;

/* Finds the species with this name, or adds it, undeclared. Reports a lack of memory. */
bool model_mention_species(reaction_model *model, const char *name, uint64_t line, size_t *species);

/* These report a lack of memory. A reaction takes the terms added since the reaction before. */
bool model_add_term(reaction_model *model, size_t species, uint64_t consumed, uint64_t produced);
bool model_add_reaction(reaction_model *model, double rate, uint64_t line);

/* The reaction's rate times the number of ways to choose its reactants from `counts`. */
double model_propensity(const reaction_model *model, size_t reaction, const uint32_t *counts);

void model_free(reaction_model *model);

#endif
