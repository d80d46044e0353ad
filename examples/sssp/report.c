#include "sssp/report.h"

#include <inttypes.h>

#include "common/output.h"

search_summary report_summarize(const sparse_graph *graph, const atomic_distance *distances)
{
    search_summary summary = {.vertices = graph->vertex_count, .arcs = graph->arc_count};
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint64_t distance = distances[vertex];
        if (distance == UNREACHED) {
            continue;
        }
        summary.reached++;
        summary.distance_sum += distance;
        if (distance > summary.distance_max) {
            summary.distance_max = distance;
        }
    }
    return summary;
}

/* printf has no conversion for 128 bits. */
static void print_wide(wide_sum value)
{
    if (value >= 10) {
        print_wide(value / 10);
    }
    putchar('0' + (int)(value % 10));
}

void report_print(const search_summary *summary, double search_ms)
{
    printf("vertices: %" PRIu64 "\n", summary->vertices);
    printf("arcs: %" PRIu64 "\n", summary->arcs);
    printf("reached: %" PRIu64 "\n", summary->reached);
    printf("distance_sum: ");
    print_wide(summary->distance_sum);
    printf("\ndistance_max: %" PRIu64 "\n", summary->distance_max);
    printf("search_ms: %.3f\n", search_ms);
}

bool report_write_distances(const char *path, const atomic_distance *distances, uint32_t count)
{
    FILE *stream = output_open(path);
    if (stream == NULL) {
        return false;
    }
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        uint64_t distance = distances[vertex];
        if (distance == UNREACHED) {
            fprintf(stream, "%" PRIu32 " inf\n", vertex + 1);
        } else {
            fprintf(stream, "%" PRIu32 " %" PRIu64 "\n", vertex + 1, distance);
        }
    }
    return output_finish(stream, path);
}
