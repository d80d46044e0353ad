/* Any bytes are either refused, or load as a model whose terms stay within it. */
#include <stdlib.h>

#include "fuzz/sample.h"
#include "reactions/parse.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    reaction_model model = {0};
    bool valid = parse_model(&model, sample_store(data, size));
    for (size_t i = 0; valid && i < model.term_count; i++) {
        if (model.terms[i].species >= model.species_count ||
            model.terms[i].reaction >= model.reaction_count) {
            abort();
        }
    }
    model_free(&model);
    return 0;
}
