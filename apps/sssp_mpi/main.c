/* logfunnel-sssp-mpi: logfunnel-sssp across MPI ranks. Each step succeeds or fails on all. */
#include <inttypes.h>
#include <stdlib.h>

#include "common/arguments.h"
#include "common/error.h"
#include "common/memory.h"
#include "common/output.h"
#include "sssp/options.h"
#include "sssp/slack.h"
#include "sssp_mpi/certify.h"
#include "sssp_mpi/gather.h"
#include "sssp_mpi/rounds.h"
#include "sssp_mpi/world.h"

static uint64_t slack_agree(const graph_part *part)
{
    uint64_t slack = slack_choose(&part->own);
    MPI_Allreduce(MPI_IN_PLACE, &slack, 1, MPI_UINT64_T, MPI_MAX, MPI_COMM_WORLD);
    return slack;
}

static bool search_and_report(const sssp_options *options, const graph_part *part, uint32_t source,
                              atomic_distance *distances)
{
    double start = MPI_Wtime();
    uint64_t slack = options->slack_given ? options->slack : slack_agree(part);
    search_traffic traffic;
    if (!rounds_search(part, source, (unsigned)options->threads, slack, distances, &traffic)) {
        return false;
    }
    double search_ms = (MPI_Wtime() - start) * 1e3;

    search_summary summary = gather_summary(part, distances);
    if (world_rank() == ROOT) {
        report_print(&summary, &part->whole.labels, search_ms);
        if (options->traffic) {
            printf("rounds: %" PRIu64 "\nbytes_sent: %" PRIu64 "\n", traffic.rounds, traffic.bytes);
        }
    }
    return true;
}

static bool verify_and_report(const graph_part *part, uint32_t source,
                              const atomic_distance *distances)
{
    bool verified = certify_distances(part, source, distances);
    if (world_rank() == ROOT) {
        printf("verified: %s\n", verified ? "yes" : "no");
    }
    return verified;
}

static bool solve(const sssp_options *options, const graph_part *part)
{
    uint32_t source = 0;
    if (!world_agree(world_rank() != ROOT || options_find_source(options, &part->whole, &source))) {
        return false;
    }
    MPI_Bcast(&source, 1, MPI_UINT32_T, ROOT, MPI_COMM_WORLD);
    atomic_distance *distances = memory_array(part->own.vertex_count, sizeof *distances);
    bool solved = world_agree(distances != NULL) &&
                  search_and_report(options, part, source, distances) &&
                  (!options->verify || verify_and_report(part, source, distances)) &&
                  (options->distances_path == NULL ||
                   gather_write_distances(options->distances_path, part, distances));
    free(distances);
    return solved;
}

static bool run(const sssp_options *options)
{
    if (options->help) {
        if (world_rank() == ROOT) {
            options_print_help(true);
        }
        return true;
    }
    graph_part part;
    if (!part_load(&part, &options->input)) {
        return false;
    }
    bool solved = solve(options, &part);
    part_free(&part);
    return solved;
}

static int run_command_line(int argc, char **argv)
{
    sssp_options options;
    arguments_set_quiet(world_rank() != ROOT);
    if (!world_agree(options_parse(&options, true, argc, argv))) {
        return EXIT_USAGE;
    }
    bool solved = run(&options);
    return world_agree(output_finish(stdout, "<stdout>") && solved) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    bool begun = world_begin(&argc, &argv);
    atexit(world_end); /* --version exits from the parser */
    return begun ? run_command_line(argc, argv) : EXIT_FAILURE;
}
