#include "sssp/generate.h"

#include <string.h>

#include "common/error.h"
#include "common/number.h"
#include "common/text.h"

enum {
    HEAVIEST = 10000,
    RANDOM_DEGREE = 8,
    MAX_GRID_SIDE = 65535 /* the largest whose square is within MAX_VERTICES */
};

typedef struct generator {
    const char *recipe;
    const arc_sink *sink;
    uint64_t state;
    const char *refusal; /* the sink's first */
} generator;

/* Draws a number below `bound` from the high half of Knuth's 64-bit congruential generator. */
static uint32_t generator_draw(generator *self, uint32_t bound)
{
    self->state = self->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((self->state >> 32) * bound >> 32);
}

static uint32_t generator_weight(generator *self)
{
    return 1 + generator_draw(self, HEAVIEST);
}

static bool generator_begin(const generator *self, uint32_t vertices, uint64_t arcs)
{
    const char *refusal = self->sink->begin(self->sink->context, vertices, arcs);
    return refusal == NULL || error_report("%s: %s", self->recipe, refusal);
}

static void generator_add(generator *self, uint32_t tail, uint32_t head, uint32_t weight)
{
    if (self->refusal == NULL) {
        self->refusal = self->sink->add(self->sink->context, tail, head, weight);
    }
}

static void generator_link(generator *self, uint32_t one, uint32_t other)
{
    uint32_t weight = generator_weight(self);
    generator_add(self, one, other, weight);
    generator_add(self, other, one, weight);
}

static bool generate_grid(generator *self, uint32_t side)
{
    uint32_t vertices = side * side;
    if (!generator_begin(self, vertices, UINT64_C(4) * side * (side - 1))) {
        return false;
    }
    for (uint32_t vertex = 0; vertex < vertices; vertex++) {
        if (vertex % side != side - 1) {
            generator_link(self, vertex, vertex + 1);
        }
        if (vertex < vertices - side) {
            generator_link(self, vertex, vertex + side);
        }
    }
    return true;
}

static bool generate_random(generator *self, uint32_t vertices)
{
    if (!generator_begin(self, vertices, (uint64_t)vertices * RANDOM_DEGREE)) {
        return false;
    }
    for (uint32_t tail = 0; tail < vertices; tail++) {
        for (unsigned i = 0; i < RANDOM_DEGREE; i++) {
            uint32_t head = generator_draw(self, vertices);
            generator_add(self, tail, head, generator_weight(self));
        }
    }
    return true;
}

static const struct graph_family {
    const char *prefix;
    uint32_t max_size;
    bool (*generate)(generator *self, uint32_t size);
} FAMILIES[] = {
    {"grid:", MAX_GRID_SIDE, generate_grid},
    {"random:", MAX_VERTICES, generate_random},
};

bool generate_graph(const char *recipe, const arc_sink *sink)
{
    generator self = {.recipe = recipe, .sink = sink, .state = 1};
    for (size_t i = 0; i < sizeof FAMILIES / sizeof *FAMILIES; i++) {
        const struct graph_family *family = &FAMILIES[i];
        if (text_starts_with(recipe, family->prefix)) {
            const char *digits = recipe + strlen(family->prefix);
            uint64_t size = 0;
            return number_parse_option("--generate size", digits, 1, family->max_size, &size) &&
                   family->generate(&self, (uint32_t)size) &&
                   (self.refusal == NULL || error_report("%s: %s", recipe, self.refusal));
        }
    }
    return error_report("--generate takes grid:N or random:N, not '%s'", recipe);
}
