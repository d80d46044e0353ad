#include "graph_files/formats.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "common/text.h"

#define BANNER "'%%%%MatrixMarket matrix coordinate FIELD SYMMETRY'"

typedef struct matrix_parser {
    line_reader *lines;
    const arc_reader *reader;
    bool pattern;
    bool complex;
    bool symmetric;
    uint64_t vertices;
    uint64_t entries;
} matrix_parser;

bool matrix_market_is_banner(const char *line)
{
    static const char NAME[] = "MatrixMarket";
    return line[0] == '%' && strncasecmp(line + strspn(line, "%"), NAME, strlen(NAME)) == 0;
}

/* Moves to the next line that is not blank and does not start with `comment`. */
static bool matrix_next_line(line_reader *lines, char comment)
{
    while (lines_next(lines)) {
        char first = lines->cursor[strspn(lines->cursor, TEXT_BLANKS)];
        if (first != '\0' && first != comment) {
            return true;
        }
    }
    return false;
}

static bool word_is(const char *word, const char *expected)
{
    return strcasecmp(word, expected) == 0;
}

static bool matrix_read_banner(matrix_parser *parser)
{
    line_reader *lines = parser->lines;
    if (!matrix_next_line(lines, '\0') || !matrix_market_is_banner(lines_word(lines))) {
        return !lines->failed && lines_error(lines, "expected " BANNER);
    }
    const char *object = lines_word(lines);
    const char *layout = lines_word(lines);
    const char *field = lines_word(lines);
    const char *symmetry = lines_word(lines);
    if (symmetry == NULL || !word_is(object, "matrix")) {
        return lines_error(lines, "expected " BANNER);
    }
    if (!word_is(layout, "coordinate")) {
        return lines_error(lines,
                           "the layout is '%.40s': only 'coordinate' lists arcs. Convert a dense "
                           "matrix with SciPy: io.mmwrite('edges.mtx', "
                           "sparse.coo_matrix(io.mmread(FILE)))",
                           layout);
    }
    parser->pattern = word_is(field, "pattern");
    parser->complex = word_is(field, "complex");
    if (!parser->pattern && !parser->complex && !word_is(field, "real") &&
        !word_is(field, "double") && !word_is(field, "integer") &&
        !word_is(field, "unsigned-integer")) {
        return lines_error(lines, "the field is '%.40s': weights need real, integer or pattern",
                           field);
    }
    bool skew = word_is(symmetry, "skew-symmetric");
    parser->symmetric = skew || word_is(symmetry, "symmetric") || word_is(symmetry, "hermitian");
    if (!parser->symmetric && !word_is(symmetry, "general")) {
        return lines_error(lines, "the symmetry is '%.40s': weights need general or symmetric",
                           symmetry);
    }
    if ((parser->complex || (skew && !parser->pattern)) && !parser->reader->file->unweighted) {
        return lines_error(lines, "the %s; --weight none counts arcs instead",
                           parser->complex
                               ? "field is 'complex', which gives no weights"
                               : "matrix is skew-symmetric, so it has negative weights");
    }
    return lines_expect_end(lines);
}

static bool matrix_read_size(matrix_parser *parser)
{
    line_reader *lines = parser->lines;
    if (!matrix_next_line(lines, '%')) {
        return !lines->failed && lines_error(lines, "the file ends before 'ROWS COLUMNS ENTRIES'");
    }
    uint64_t columns = 0;
    if (!lines_number(lines, "row count", 1, MAX_VERTICES, &parser->vertices) ||
        !lines_number(lines, "column count", 1, MAX_VERTICES, &columns) ||
        !lines_number(lines, "entry count", 0, INT64_MAX, &parser->entries) ||
        !lines_expect_end(lines)) {
        return false;
    }
    if (columns != parser->vertices) {
        return lines_error(lines, "the matrix is %" PRIu64 " by %" PRIu64 ": a graph's is square",
                           parser->vertices, columns);
    }
    return arcs_begin(parser->reader, parser->vertices,
                      parser->entries * (parser->symmetric ? 2 : 1));
}

static bool matrix_read_entry(const matrix_parser *parser)
{
    line_reader *lines = parser->lines;
    uint64_t row = 0;
    uint64_t column = 0;
    double weight = 1;
    return lines_number(lines, "row", 1, parser->vertices, &row) &&
           lines_number(lines, "column", 1, parser->vertices, &column) &&
           (parser->pattern || arcs_parse_weight(parser->reader, lines_word(lines), &weight)) &&
           (!parser->complex || arcs_parse_weight(parser->reader, lines_word(lines), &weight)) &&
           lines_expect_end(lines) &&
           arcs_send(parser->reader, (uint32_t)(row - 1), (uint32_t)(column - 1), weight,
                     parser->symmetric);
}

bool matrix_market_read(const arc_reader *reader)
{
    line_reader *lines = reader->lines;
    matrix_parser parser = {.lines = lines, .reader = reader};
    if (!matrix_read_banner(&parser) || !matrix_read_size(&parser)) {
        return false;
    }
    uint64_t count = 0;
    for (; matrix_next_line(lines, '%'); count++) {
        if (count == parser.entries) {
            return lines_error(lines, "more entries than the %" PRIu64 " declared", count);
        }
        if (!matrix_read_entry(&parser)) {
            return false;
        }
    }
    return !lines->failed && arcs_check_count(lines, count, parser.entries, "entries");
}
