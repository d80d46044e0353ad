#include "graph_files/formats.h"

#include <stdlib.h>

#include "common/number.h"
#include "common/random.h"
#include "common/text.h"

typedef struct metis_parser {
    const arc_reader *reader;
    line_reader *lines;
    const char *advice; /* ends a message */
    uint64_t vertices;
    uint64_t edges;
    uint64_t leading; /* the numbers on a line that describe the vertex: its size and weights */
    bool weighted;
    uint64_t listed; /* vertices so far */
    uint64_t arcs;
    /* Each edge up to the horizon adds a hash at one end, and takes it away at the other. */
    uint64_t horizon;
    uint64_t balance;
    uint64_t balanced_arcs;
} metis_parser;

static char line_peek(const line_reader *lines)
{
    const char *cursor = lines->cursor;
    while (*cursor == ' ' || *cursor == '\t') {
        cursor++;
    }
    return *cursor;
}

/* The digits of FMT say whether there are vertex sizes, vertex weights and edge weights. */
static bool metis_read_form(metis_parser *parser)
{
    line_reader *lines = parser->lines;
    const char *word = lines_word(lines);
    uint64_t form = 0;
    if (word != NULL && (word[strspn(word, "01")] != '\0' || !number_parse(word, 0, 111, &form))) {
        return lines_error(lines, "fmt '%.40s' is not up to three digits of 0 or 1", word);
    }
    uint64_t constraints = 0;
    if (line_peek(lines) != '\0' && !lines_number(lines, "ncon", 0, UINT32_MAX, &constraints)) {
        return false;
    }
    bool vertex_weights = form / 10 % 10 == 1;
    if (constraints > 0 && !vertex_weights) {
        return lines_error(lines, "ncon counts vertex weights, but fmt says that there are none");
    }
    parser->weighted = form % 10 == 1;
    parser->leading = form / 100 + (constraints > 0 ? constraints : vertex_weights);
    return lines_expect_end(lines);
}

static bool metis_read_header(metis_parser *parser)
{
    line_reader *lines = parser->lines;
    while (lines_next(lines)) {
        if (line_peek(lines) != '%' && line_peek(lines) != '\0') {
            return lines_number(lines, "vertex count", 1, MAX_VERTICES, &parser->vertices) &&
                   lines_number(lines, "edge count", 0, INT64_MAX, &parser->edges) &&
                   metis_read_form(parser);
        }
    }
    return !lines->failed && lines_error(lines, "the file ends before 'VERTICES EDGES'");
}

static bool metis_read_neighbour(metis_parser *parser)
{
    line_reader *lines = parser->lines;
    uint64_t tail = parser->listed;
    uint64_t head = 0;
    double weight = 1;
    if (!lines_number(lines, "neighbour", 1, parser->vertices, &head) ||
        (parser->weighted && !arcs_parse_weight(parser->reader, lines_word(lines), &weight))) {
        return false;
    }
    if (head == tail) {
        return lines_error(lines, "vertex %" PRIu64 " is its own neighbour%s", tail,
                           parser->advice);
    }
    if (parser->arcs++ == 2 * parser->edges) {
        return lines_error(lines, "more edges than the %" PRIu64 " declared%s", parser->edges,
                           parser->advice);
    }
    if (head <= parser->horizon) {
        uint64_t bits = 0;
        memcpy(&bits, &weight, sizeof bits);
        uint64_t hash =
            random_mix(random_mix(tail < head ? tail << 32 | head : head << 32 | tail) + bits);
        parser->balance += tail < head ? hash : -hash;
        parser->balanced_arcs++;
    }
    return arcs_send(parser->reader, (uint32_t)(tail - 1), (uint32_t)(head - 1), weight, false);
}

static bool metis_read_vertex(metis_parser *parser)
{
    line_reader *lines = parser->lines;
    if (parser->listed == parser->vertices) {
        return line_peek(lines) == '\0' ||
               lines_error(lines, "more vertices than the %" PRIu64 " declared%s", parser->vertices,
                           parser->advice);
    }
    parser->listed++;
    uint64_t ignored = 0;
    for (uint64_t i = 0; i < parser->leading; i++) {
        if (!lines_number(lines, "vertex size or weight", 0, UINT64_MAX, &ignored)) {
            return false;
        }
    }
    while (line_peek(lines) != '\0') {
        if (!metis_read_neighbour(parser)) {
            return false;
        }
    }
    return true;
}

static bool metis_read_vertices(metis_parser *parser)
{
    while (lines_next(parser->lines)) {
        if (line_peek(parser->lines) != '%' && !metis_read_vertex(parser)) {
            return false;
        }
    }
    return !parser->lines->failed;
}

/* Editors drop empty lines at the end, so the count of edges tells a truncated file. */
static bool metis_check_complete(const metis_parser *parser)
{
    if (parser->arcs < 2 * parser->edges ||
        (parser->leading > 0 && parser->listed < parser->vertices)) {
        return lines_error(parser->lines,
                           "the file is truncated: it ends after %" PRIu64 " of %" PRIu64
                           " vertices, and %" PRIu64 " of %" PRIu64 " neighbours%s",
                           parser->listed, parser->vertices, parser->arcs, 2 * parser->edges,
                           parser->advice);
    }
    return parser->balance == 0 ||
           lines_error(parser->lines,
                       "an edge is listed at only one of its ends, or with two weights%s",
                       parser->advice);
}

/* The lines of a preview, as an edge list would have them. */
typedef struct text_shape {
    uint64_t lines; /* with the empty ones, but not comments or what is above the first row */
    size_t first_width;
    size_t width; /* of the second row */
    bool ragged;  /* below the first row */
    bool numbers; /* and nothing else */
} text_shape;

static text_shape shape_measure(const char *text)
{
    text_shape shape = {.numbers = true};
    text += strspn(text, TEXT_BYTE_ORDER_MARK);
    for (const char *end = NULL; (end = strchr(text, '\n')) != NULL; text = end + 1) {
        text += strspn(text, TEXT_BLANKS);
        if (*text == '%') {
            continue;
        }
        size_t width = 0;
        shape.numbers &= text + strspn(text, TEXT_BLANKS TEXT_DIGITS ".-") == end;
        for (; text < end; width++) {
            text += strcspn(text, TEXT_BLANKS "\n");
            text += strspn(text, TEXT_BLANKS);
        }
        shape.lines += shape.first_width > 0;
        shape.ragged |= width > 0 && shape.width > 0 && width != shape.width;
        if (shape.first_width == 0) {
            shape.first_width = width;
        } else if (shape.width == 0) {
            shape.width = width;
        }
    }
    return shape;
}

bool metis_read(const arc_reader *reader)
{
    metis_parser parser = {.reader = reader, .lines = reader->lines, .horizon = MAX_VERTICES};
    text_shape shape = shape_measure(lines_preview(reader->lines));
    parser.advice = shape.ragged || shape.width < 2 ? "" : "; an edge list needs --format edges";
    return metis_read_header(&parser) && arcs_begin(reader, parser.vertices, 2 * parser.edges) &&
           metis_read_vertices(&parser) && metis_check_complete(&parser);
}

static const char *discard_arc(void *context, uint32_t tail, uint32_t head, double weight)
{
    (void)context, (void)tail, (void)head, (void)weight;
    return NULL;
}

/* Only edges with both ends in the preview can be checked, so its lines are counted first. */
static uint64_t preview_count_vertices(const line_reader *lines)
{
    const char *text = lines->buffer + lines->start;
    const char *end = lines->buffer + lines->end;
    return text_count(text, end, '\n') - text_count(text, end, '%');
}

bool metis_detect(line_reader *lines, bool named, bool *is_metis)
{
    line_reader copy;
    if (!lines_rehearse(&copy, lines)) {
        return false;
    }
    bool whole = lines->decoder.ended && lines->decoder.failure == NULL;
    arc_reader reader = {&copy, &(graph_file){.unweighted = true}, &(arc_sink){.add = discard_arc}};
    metis_parser parser = {
        .reader = &reader, .lines = &copy, .advice = "", .horizon = MAX_VERTICES};
    bool headed = metis_read_header(&parser);
    if (headed && !whole) {
        parser.horizon = preview_count_vertices(&copy);
    }
    bool sound = headed && metis_read_vertices(&parser) &&
                 (whole ? metis_check_complete(&parser) : parser.balance == 0);
    lines_close(&copy);
    *is_metis = false;
    if (!sound && !(headed && named)) {
        return true;
    }
    text_shape shape = shape_measure(lines_preview(lines));
    if (!sound || parser.balanced_arcs == 0) {
        /* With no edge to prove it, it takes rows that no edge list has. Errors then help most. */
        *is_metis = shape.numbers && (shape.ragged || shape.width > 3 || shape.width == 1 ||
                                      (named && sound && shape.lines >= parser.vertices));
        return true;
    }
    *is_metis = true;
    if (named || shape.ragged || shape.width != shape.first_width || shape.width > 3) {
        return true;
    }
    return lines_error(
        lines,
        "the file can be read as METIS or as an edge list: choose with --format metis|edges");
}
