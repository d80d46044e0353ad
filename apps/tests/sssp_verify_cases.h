/* A graph, with its true distances and each kind of wrong ones. */
#ifndef SSSP_VERIFY_CASES_H
#define SSSP_VERIFY_CASES_H

#include "sssp/distance.h"
#include "sssp/graph.h"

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

#endif
