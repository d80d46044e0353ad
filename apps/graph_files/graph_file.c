#include "graph_files/graph_file.h"

#include <ctype.h>

#include "common/error.h"
#include "common/text.h"
#include "graph_files/formats.h"

static bool (*const READERS[])(const arc_reader *) = {
    [FORMAT_DIMACS] = dimacs_read, [FORMAT_MATRIX_MARKET] = matrix_market_read,
    [FORMAT_EDGES] = edges_read,   [FORMAT_METIS] = metis_read,
    [FORMAT_TNTP] = tntp_read,
};

static bool name_has_extension(const char *name, const char *extension)
{
    const char *last = strrchr(name, '/');
    const char *found = strcasestr(last != NULL ? last : name, extension);
    return found != NULL && (found[strlen(extension)] == '\0' || found[strlen(extension)] == '.');
}

/* The first line that only one format could hold decides. Failing that, 'c' comments do. */
static graph_format format_by_lines(const char *name, const char *text)
{
    bool comments = false;
    bool others = false;
    for (const char *line = text; *line != '\0'; line = strchrnul(line, '\n')) {
        line += strspn(line, TEXT_BLANKS TEXT_BYTE_ORDER_MARK "\n");
        if (matrix_market_is_banner(line)) {
            return FORMAT_MATRIX_MARKET;
        }
        if (tntp_is_metadata(line) || (*line == '~' && name_has_extension(name, ".tntp"))) {
            return FORMAT_TNTP;
        }
        if (isdigit((unsigned char)line[line[0] == '"'])) {
            return FORMAT_EDGES;
        }
        if (others ? text_starts_with(line, "p sp ") : dimacs_is_statement(line)) {
            return FORMAT_DIMACS;
        }
        comments |= line[0] == 'c' && isspace((unsigned char)line[1]);
        others |= strchr("c#%", line[0]) == NULL;
    }
    return comments && !others ? FORMAT_DIMACS : FORMAT_EDGES;
}

static bool format_detect(const graph_file *file, line_reader *lines, graph_format *format)
{
    if (!foreign_check(lines, file)) {
        return false;
    }
    *format = format_by_lines(file->name, lines_preview(lines));
    if (*format != FORMAT_EDGES) {
        return true;
    }
    bool named = name_has_extension(file->name, ".graph") ||
                 name_has_extension(file->name, ".mgraph") ||
                 name_has_extension(file->name, ".metis");
    bool is_metis = false;
    if (!metis_detect(lines, named, &is_metis)) {
        return false;
    }
    *format = is_metis ? FORMAT_METIS : FORMAT_EDGES;
    return true;
}

static bool format_check_options(const graph_file *file, graph_format format, const char *name)
{
    const char *for_edges = file->undirected                ? "--undirected"
                            : file->one_way                 ? "--one-way"
                            : file->header != HEADER_DETECT ? "--header"
                                                            : NULL;
    if (format != FORMAT_EDGES && for_edges != NULL) {
        return error_report("%s: %s is only for edge lists", name, for_edges);
    }
    return format == FORMAT_EDGES || format == FORMAT_TNTP ||
           (file->ends == NULL && file->weight == NULL) ||
           error_report("%s: only edge lists and TNTP files have columns to choose", name);
}

bool graph_file_read(const graph_file *file, const arc_sink *sink)
{
    line_reader lines;
    if (!lines_open(&lines, file->name)) {
        return false;
    }
    graph_format format = file->format;
    bool read = (format != FORMAT_DETECT || format_detect(file, &lines, &format)) &&
                format_check_options(file, format, lines.name) &&
                READERS[format](&(arc_reader){&lines, file, sink});
    lines_close(&lines);
    return read;
}
