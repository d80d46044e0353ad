/* The distributed verifier's verdicts, on a graph so small that its cycles cross ranks. */
#include <stdio.h>
#include <stdlib.h>

#include "sssp_mpi/certify.h"
#include "sssp_mpi/world.h"
#include "tests/sssp_verify_cases.h"

static bool is_accepted(const atomic_distance *distances)
{
    uint32_t own_offsets[VERTICES + 1] = {0};
    graph_arc own_arcs[ARCS];
    atomic_distance own_distances[VERTICES];
    graph_part part = {.blocks = partition_choose(VERTICES),
                       .own = {.offsets = own_offsets, .arcs = own_arcs}};
    part.own.vertex_count = partition_share(&part.blocks, VERTICES);
    for (uint32_t place = 0; place < part.own.vertex_count; place++) {
        uint32_t vertex = partition_vertex(&part.blocks, place);
        for (uint32_t i = offsets[vertex]; i < offsets[vertex + 1]; i++) {
            own_arcs[part.own.arc_count++] = arcs[i];
        }
        own_offsets[place + 1] = part.own.arc_count;
        atomic_init(&own_distances[place], distances[vertex]);
    }
    return certify_distances(&part, 0, own_distances);
}

int main(int argc, char **argv)
{
    int status = world_begin(&argc, &argv) ? EXIT_SUCCESS : EXIT_FAILURE;
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        if (is_accepted(CASES[i].distances) != CASES[i].right) {
            fprintf(stderr, "FAILED: the wrong verdict on %s\n", CASES[i].name);
            status = EXIT_FAILURE;
        }
    }
    world_end();
    return status;
}
