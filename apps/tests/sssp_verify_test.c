/* The verifier must accept the true distances, and reject each kind of wrong ones. */
#include <stdio.h>
#include <stdlib.h>

#include "sssp/verify.h"
#include "tests/sssp_verify_cases.h"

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
