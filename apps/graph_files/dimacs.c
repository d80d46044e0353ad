#include "graph_files/formats.h"

#include <inttypes.h>

#include "common/text.h"

#define PROBLEM_LINE "'p sp VERTICES ARCS'"

typedef struct dimacs_parser {
    line_reader *lines;
    const arc_reader *reader;
    uint64_t vertices; /* 0 until the problem line */
    uint64_t arcs_declared;
    uint64_t arcs_read;
} dimacs_parser;

bool dimacs_is_statement(const char *line)
{
    if ((line[0] != 'p' && line[0] != 'a') || strchr(TEXT_BLANKS "\n", line[1]) == NULL) {
        return false;
    }
    size_t words = 0;
    const char *second = line + 1 + strspn(line + 1, TEXT_BLANKS);
    for (const char *word = second; *word != '\n' && *word != '\0' && *word != '{'; words++) {
        word += strcspn(word, TEXT_BLANKS "\n");
        word += strspn(word, TEXT_BLANKS);
    }
    if (line[0] == 'a') {
        return words >= 3 && text_skip_digits(second) > second;
    }
    return words == 0 || words >= 3 || text_starts_with(second, "sp ");
}

static bool dimacs_read_problem(dimacs_parser *parser)
{
    line_reader *lines = parser->lines;
    if (parser->vertices != 0) {
        return lines_error(lines, "a second 'p' line");
    }
    const char *problem = lines_word(lines);
    if (problem == NULL || strcmp(problem, "sp") != 0) {
        return lines_error(lines, "not a shortest-path problem: expected " PROBLEM_LINE);
    }
    if (!lines_number(lines, "vertex count", 1, MAX_VERTICES, &parser->vertices) ||
        !lines_number(lines, "arc count", 0, UINT64_MAX, &parser->arcs_declared) ||
        !lines_expect_end(lines)) {
        return false;
    }
    return arcs_begin(parser->reader, parser->vertices, parser->arcs_declared);
}

static bool dimacs_read_arc(dimacs_parser *parser)
{
    line_reader *lines = parser->lines;
    if (parser->vertices == 0) {
        return lines_error(lines, "an arc before the line " PROBLEM_LINE);
    }
    if (parser->arcs_read == parser->arcs_declared) {
        return lines_error(lines, "more arcs than the %" PRIu64 " that the 'p' line declares",
                           parser->arcs_declared);
    }
    uint64_t tail = 0;
    uint64_t head = 0;
    double weight = 0;
    if (!lines_number(lines, "tail vertex", 1, parser->vertices, &tail) ||
        !lines_number(lines, "head vertex", 1, parser->vertices, &head) ||
        !arcs_parse_weight(parser->reader, lines_word(lines), &weight) ||
        !lines_expect_end(lines)) {
        return false;
    }
    parser->arcs_read++;
    return arcs_send(parser->reader, (uint32_t)(tail - 1), (uint32_t)(head - 1), weight, false);
}

static bool dimacs_read_line(dimacs_parser *parser)
{
    const char *kind = lines_word(parser->lines);
    if (kind == NULL || kind[0] == 'c') {
        return true;
    }
    if (strcmp(kind, "a") == 0) {
        return dimacs_read_arc(parser);
    }
    if (strcmp(kind, "p") == 0) {
        return dimacs_read_problem(parser);
    }
    return lines_error(parser->lines, "a DIMACS line starts with 'c', 'p' or 'a', not '%.40s'",
                       kind);
}

bool dimacs_read(const arc_reader *reader)
{
    line_reader *lines = reader->lines;
    dimacs_parser parser = {.lines = lines, .reader = reader};
    while (lines_next(lines)) {
        if (!dimacs_read_line(&parser)) {
            return false;
        }
    }
    if (!lines->failed && parser.vertices == 0) {
        return lines_error(lines, "the file ends without a line " PROBLEM_LINE);
    }
    return !lines->failed &&
           arcs_check_count(lines, parser.arcs_read, parser.arcs_declared, "arcs");
}
