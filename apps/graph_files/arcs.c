#include "graph_files/arcs.h"

#include <math.h>

#include "common/memory.h"
#include "common/number.h"
#include "graph_files/values.h"

enum { MEMORY_CHECK_EVERY = 1 << 18 }; /* since the check opens files */

bool arcs_begin(const arc_reader *reader, uint64_t vertices, uint64_t arcs)
{
    const char *refusal = reader->sink->begin(reader->sink->context, (uint32_t)vertices, arcs);
    return refusal == NULL || lines_error(reader->lines, "%s", refusal);
}

bool arcs_parse_weight(const arc_reader *reader, const char *text, double *weight)
{
    if (text == NULL) {
        return lines_error(reader->lines, "the line ends before the weight");
    }
    uint64_t whole = 1;
    /* Much faster than strtod. */
    if (reader->file->unweighted || number_parse(text, 0, UINT32_MAX, &whole)) {
        *weight = (double)whole;
        return true;
    }
    if (cell_is_infinite(text)) {
        *weight = INFINITY;
        return true;
    }
    if (!number_parse_real(text, weight) || *weight > MAX_WEIGHT) {
        return lines_error(reader->lines,
                           "weight '%.40s' is not a finite decimal number from 0 to %g", text,
                           MAX_WEIGHT);
    }
    return *weight >= 0 || lines_error(reader->lines,
                                       "weight '%.40s' is negative, which this search cannot take; "
                                       "--weight none counts arcs instead",
                                       text);
}

bool arcs_send(const arc_reader *reader, uint32_t tail, uint32_t head, double weight,
               bool both_ways)
{
    if (isinf(weight)) {
        return true;
    }
    const arc_sink *sink = reader->sink;
    const char *refusal = sink->add(sink->context, tail, head, weight);
    if (refusal == NULL && both_ways && tail != head) {
        refusal = sink->add(sink->context, head, tail, weight);
    }
    return refusal == NULL || lines_error(reader->lines, "%s", refusal);
}

bool arcs_check_count(line_reader *lines, uint64_t count, uint64_t declared, const char *things)
{
    return count >= declared ||
           lines_error(lines, "the file is truncated: it ends after %" PRIu64 " of %" PRIu64 " %s",
                       count, declared, things);
}

bool arcs_check_memory(line_reader *lines, uint64_t count, uint64_t bytes)
{
    return (count + 1) % MEMORY_CHECK_EVERY != 0 || bytes <= memory_total() ||
           lines_error(lines, BEYOND_MEMORY);
}
