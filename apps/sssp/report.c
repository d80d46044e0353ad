#include "sssp/report.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

#include "common/memory.h"
#include "common/output.h"

search_summary report_summarize(const sparse_graph *graph, const atomic_distance *distances)
{
    search_summary summary = {
        .vertices = graph->vertex_count, .arcs = graph->arc_count, .scale = graph->scale};
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint64_t distance = distances[vertex];
        if (distance == UNREACHED) {
            continue;
        }
        summary.reached++;
        if (graph->scale.floating) {
            summary.real_sum += scale_from_bits(distance);
        } else {
            summary.distance_sum += distance;
        }
        if (distance > summary.distance_max) {
            summary.distance_max = distance;
        }
    }
    return summary;
}

void report_merge(search_summary *summary, const search_summary *part)
{
    summary->vertices += part->vertices;
    summary->arcs += part->arcs;
    summary->reached += part->reached;
    summary->distance_sum += part->distance_sum;
    summary->real_sum += part->real_sum;
    if (part->distance_max > summary->distance_max) {
        summary->distance_max = part->distance_max;
    }
}

/* Prints value / 10^decimals exactly, with no zeros ending a fraction. */
static void print_fixed(FILE *stream, wide_sum value, unsigned decimals)
{
    for (; decimals > 0 && value % 10 == 0; decimals--) {
        value /= 10;
    }
    if (decimals == 0 && value <= UINT64_MAX) {
        fprintf(stream, "%" PRIu64, (uint64_t)value);
        return;
    }
    char text[sizeof "340282366920938463463374607431768211455."] = "";
    char *start = text + sizeof text - 1;
    for (unsigned digits = 0; value > 0 || digits <= decimals; digits++) {
        if (digits > 0 && digits == decimals) {
            *--start = '.';
        }
        *--start = (char)('0' + value % 10);
        value /= 10;
    }
    fputs(start, stream);
}

/* Prints the whole part, and a fraction up to DBL_DIG digits in all, with no exponent. */
static void print_real(FILE *stream, double value)
{
    char text[sizeof "1.23456789012345e-308"];
    snprintf(text, sizeof text, "%.*e", DBL_DIG - 1, value);
    const char *exponent = strchr(text, 'e');
    long decimals = DBL_DIG - 1 - strtol(exponent + 1, NULL, 10);
    for (const char *digit = exponent - 1; *digit == '0'; digit--) {
        decimals--;
    }
    fprintf(stream, "%.*f", decimals > 0 ? (int)decimals : 0, value);
}

static void print_distance(FILE *stream, const weight_scale *scale, uint64_t distance)
{
    if (distance == UNREACHED) {
        fputs("inf", stream);
    } else if (scale->floating) {
        print_real(stream, scale_from_bits(distance));
    } else {
        print_fixed(stream, distance, scale->decimals);
    }
    fputc('\n', stream);
}

void report_print(const search_summary *summary, const graph_labels *labels, double search_ms)
{
    printf("vertices: %" PRIu64 "\n", summary->vertices);
    printf("arcs: %" PRIu64 "\n", summary->arcs);
    printf("reached: %" PRIu64 "\n", summary->reached);
    printf("distance_sum: ");
    if (summary->scale.floating) {
        print_real(stdout, (double)summary->real_sum);
    } else {
        print_fixed(stdout, summary->distance_sum, summary->scale.decimals);
    }
    printf("\ndistance_max: ");
    print_distance(stdout, &summary->scale, summary->distance_max);
    printf("search_ms: %.3f\n", search_ms);
    if (labels->weight[0] != '\0') {
        printf("weight: %s\n", labels->weight);
    }
}

static int vertex_compare(const void *left, const void *right, void *labels)
{
    return labels_compare(labels, *(const uint32_t *)left, *(const uint32_t *)right);
}

uint32_t *report_order(const sparse_graph *graph)
{
    uint32_t *order = memory_array(graph->vertex_count, sizeof *order);
    if (order == NULL) {
        return NULL;
    }
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        order[vertex] = vertex;
    }
    if (graph->labels.ids != NULL) {
        graph_labels labels = graph->labels; /* qsort_r takes nothing constant */
        qsort_r(order, graph->vertex_count, sizeof *order, vertex_compare, &labels);
    }
    return order;
}

void report_write_line(FILE *stream, const weight_scale *scale, const graph_labels *labels,
                       uint32_t vertex, uint64_t distance)
{
    labels_write(labels, vertex, stream);
    fputc(' ', stream);
    print_distance(stream, scale, distance);
}

bool report_write_distances(const char *path, const sparse_graph *graph,
                            const atomic_distance *distances)
{
    uint32_t *order = report_order(graph);
    FILE *stream = order != NULL ? output_open(path) : NULL;
    for (uint32_t i = 0; stream != NULL && i < graph->vertex_count; i++) {
        report_write_line(stream, &graph->scale, &graph->labels, order[i], distances[order[i]]);
    }
    free(order);
    return stream != NULL && output_finish(stream, path);
}
