/* logfunnel-sssp: load a graph, search it, and report. */
#include <logfunnel.h>
#include <stdlib.h>

#include "common/error.h"
#include "common/memory.h"
#include "common/output.h"
#include "sssp/options.h"
#include "sssp/report.h"
#include "sssp/search.h"
#include "sssp/slack.h"
#include "sssp/verify.h"

static bool search_and_report(const sssp_options *options, const sparse_graph *graph,
                              uint32_t source, atomic_distance *distances)
{
    uint64_t start_ns = logfunnel_now();
    uint64_t slack = options->slack_given ? options->slack : slack_choose(graph);
    if (!search_run(graph, source, (unsigned)options->threads, slack, distances)) {
        return false;
    }
    double search_ms = (double)(logfunnel_now() - start_ns) / 1e6;

    search_summary summary = report_summarize(graph, distances);
    report_print(&summary, &graph->labels, search_ms);
    if (options->verify) {
        bool verified = verify_distances(graph, source, distances);
        printf("verified: %s\n", verified ? "yes" : "no");
        if (!verified) {
            return false;
        }
    }
    return options->distances_path == NULL ||
           report_write_distances(options->distances_path, graph, distances);
}

static bool solve(const sssp_options *options, const sparse_graph *graph)
{
    uint32_t source = 0;
    if (!options_find_source(options, graph, &source)) {
        return false;
    }
    atomic_distance *distances = memory_array(graph->vertex_count, sizeof *distances);
    bool solved = distances != NULL && search_and_report(options, graph, source, distances);
    free(distances);
    return solved;
}

static bool run(const sssp_options *options)
{
    if (options->help) {
        options_print_help(false);
        return true;
    }
    sparse_graph graph;
    if (!graph_load(&graph, &options->input)) {
        return false;
    }
    bool solved = solve(options, &graph);
    graph_free(&graph);
    return solved;
}

int main(int argc, char **argv)
{
    sssp_options options;
    if (!options_parse(&options, false, argc, argv)) {
        return EXIT_USAGE;
    }
    return run(&options) && output_finish(stdout, "<stdout>") ? EXIT_SUCCESS : EXIT_FAILURE;
}
