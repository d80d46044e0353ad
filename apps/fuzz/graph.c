/* Any bytes are either refused, or load as a graph whose arcs stay within it. */
#include "sssp/graph.h"

#include <stdlib.h>

#include "fuzz/sample.h"

enum { SIZE_LIMIT = 1 << 16 }; /* a header may rightly ask for more memory than a fuzzer has */

/* scripts/fuzz builds a target for each reader, and one that detects the format. */
#ifndef FUZZ_FORMAT
#define FUZZ_FORMAT FORMAT_DETECT
#endif

/* The input's size picks the options. */
static const graph_file OPTIONS[] = {{0},
                                     {0},
                                     {0},
                                     {0},
                                     {.weight = "length"},
                                     {.ends = "2,1", .unweighted = true},
                                     {.weight = "3", .source = "2"},
                                     {.header = HEADER_YES}};

static const char *probe_begin(void *context, uint32_t vertices, uint64_t arcs)
{
    *(bool *)context = vertices <= SIZE_LIMIT && arcs <= SIZE_LIMIT;
    return "only the size is wanted";
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    graph_input input = {.file = OPTIONS[size % (sizeof OPTIONS / sizeof *OPTIONS)]};
    input.file.name = sample_store(data, size);
    input.file.format = FUZZ_FORMAT;
    bool small = false;
    input_send(&input, &(arc_sink){.begin = probe_begin, .context = &small});
    sparse_graph graph;
    if (!small || !graph_load(&graph, &input)) {
        return 0;
    }
    for (uint32_t i = 0; i < graph.arc_count; i++) {
        if (graph.arcs[i].head >= graph.vertex_count ||
            graph_extend(&graph, 0, &graph.arcs[i]) > scale_to_bits(MAX_WEIGHT)) {
            abort();
        }
    }
    graph_free(&graph);
    return 0;
}
