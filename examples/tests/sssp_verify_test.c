/* The verifier must accept the true distances, and reject each kind of wrong ones. */
#include <stdio.h>
#include <stdlib.h>

#include "sssp/verify.h"

enum { VERTICES = 6, ARCS = 7 };

/* From the source, 0: two routes to 1, then the zero-weight cycle 2, 3. Apart: the cycle 4, 5. */
static uint32_t offsets[VERTICES + 1] = {0, 2, 3, 4, 5, 6, ARCS};
static graph_arc arcs[ARCS] = {{1, 5}, {1, 9}, {2, 2}, {3, 0}, {2, 0}, {5, 0}, {4, 0}};

static const struct verify_case {
    const char *name;
    bool right;
    atomic_distance distances[VERTICES];
} CASES[] = {
    {"the true distances", true, {0, 5, 7, 7, UNREACHED, UNREACHED}},
    {"all shifted by one", false, {1, 6, 8, 8, UNREACHED, UNREACHED}},
    {"the longer of two routes", false, {0, 9, 11, 11, UNREACHED, UNREACHED}},
    {"a distance too small", false, {0, 4, 6, 6, UNREACHED, UNREACHED}},
    {"a reachable vertex missed", false, {0, 5, 7, UNREACHED, UNREACHED, UNREACHED}},
    {"a zero-weight cycle too near", false, {0, 5, 6, 6, UNREACHED, UNREACHED}},
    {"an unreachable zero-weight cycle", false, {0, 5, 7, 7, 3, 3}},
    {"all zero", false, {0, 0, 0, 0, 0, 0}},
};

int main(void)
{
    sparse_graph graph = {
        .vertex_count = VERTICES, .arc_count = ARCS, .offsets = offsets, .arcs = arcs};
    int status = EXIT_SUCCESS;
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        if (verify_distances(&graph, 0, CASES[i].distances) != CASES[i].right) {
            fprintf(stderr, "FAILED: the wrong verdict on %s\n", CASES[i].name);
            status = EXIT_FAILURE;
        }
    }
    return status;
}
