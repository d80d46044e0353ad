/* Reads a model file, in the format of docs/reactions.md. */
#ifndef REACTIONS_PARSE_H
#define REACTIONS_PARSE_H

#include "reactions/model.h"

/* Fills an empty model from `path`, or reports why not. Either way the caller frees the model. */
bool parse_model(reaction_model *model, const char *path);

#endif
