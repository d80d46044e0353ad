#include "sssp/slack.h"

#include <stdlib.h>

enum { SAMPLES = 1024, SLACK_FACTOR = 28 };

/* Between the bits of doubles a slack is relative. This one is 0.2% to 0.4% of the distance. */
static const uint64_t FLOATING_SLACK = UINT64_C(1) << 44;

static int weight_compare(const void *left, const void *right)
{
    uint32_t one = *(const uint32_t *)left;
    uint32_t other = *(const uint32_t *)right;
    return (one > other) - (one < other);
}

/* The median of evenly spaced arcs: unlike the mean, it ignores a few enormous weights. */
static uint32_t median_weight(const sparse_graph *graph)
{
    uint32_t weights[SAMPLES];
    for (uint64_t i = 0; i < SAMPLES; i++) {
        weights[i] = graph->arcs[i * graph->arc_count / SAMPLES].weight;
    }
    qsort(weights, SAMPLES, sizeof *weights, weight_compare);
    return weights[SAMPLES / 2];
}

/*
 * As in delta-stepping, the slack is proportional to a typical weight. It falls with the square of
 * the mean degree, which fits the best slacks measured on roads, grids and random graphs.
 */
uint64_t slack_choose(const sparse_graph *graph)
{
    if (graph->arc_count == 0) {
        return 0;
    }
    if (graph->scale.floating) {
        return FLOATING_SLACK;
    }
    double degree = (double)graph->arc_count / graph->vertex_count;
    double divisor = degree > 1 ? degree * degree : 1;
    return (uint64_t)((double)median_weight(graph) * SLACK_FACTOR / divisor);
}
