#include "sssp/options.h"

#include <errno.h>
#include <string.h>

#include "common/arguments.h"
#include "common/error.h"
#include "common/number.h"
#include "common/output.h"
#include "common/team.h"

static const char *const FORMAT_NAMES[] = {[FORMAT_DIMACS] = "dimacs",
                                           [FORMAT_MATRIX_MARKET] = "mtx",
                                           [FORMAT_EDGES] = "edges",
                                           [FORMAT_METIS] = "metis",
                                           [FORMAT_TNTP] = "tntp"};

/* The first is for the distributed program alone. */
static const struct option LONG_OPTIONS[] = {
    {"traffic", no_argument, NULL, 'r'},         {"threads", required_argument, NULL, 't'},
    {"source", required_argument, NULL, 's'},    {"slack", required_argument, NULL, 'w'},
    {"distances", required_argument, NULL, 'd'}, {"generate", required_argument, NULL, 'g'},
    {"verify", no_argument, NULL, 'v'},          {"format", required_argument, NULL, 'f'},
    {"undirected", no_argument, NULL, 'u'},      {"one-way", no_argument, NULL, 'o'},
    {"columns", required_argument, NULL, 'c'},   {"weight", required_argument, NULL, 'W'},
    {"header", required_argument, NULL, 'H'},    {"help", no_argument, NULL, ARGUMENT_HELP},
    {"he", no_argument, NULL, ARGUMENT_HELP}, /* short for --help, not for --header */
    {"h", no_argument, NULL, ARGUMENT_HELP},     {NULL, 0, NULL, 0},
};

void options_print_help(bool distributed)
{
    printf("Usage: %s [OPTION]... GRAPH\n"
           "Finds the shortest distance from one vertex to all others, in parallel.\n"
           "GRAPH is an edge list or a DIMACS, Matrix Market, METIS or TNTP file, gzipped or\n"
           "not; - is standard input. Vertices keep the file's numbers or names.\n"
           "\n"
           "  --threads N          search on N threads (default: the CPUs available)\n"
           "  --source V           start at vertex V (default: 1, or else the smallest)\n"
           "  --format F           dimacs, mtx, edges, metis or tntp (default: detected)\n"
           "  --columns S,T        the columns of an arc's source and target, by name or number\n"
           "  --weight C           the weight's column, by name or number; none counts arcs\n"
           "  --header yes|no      whether an edge list's first row is a header or an arc\n"
           "  --undirected         each row of an edge list is an arc each way\n"
           "  --one-way            each row is one arc, whatever the file says\n"
           "  --slack W            expand vertices up to W beyond the nearest; it changes\n"
           "                       only the speed (default: chosen from the weights)\n"
           "  --distances FILE     write 'VERTEX DISTANCE' lines, with 'inf' for unreached\n"
           "                       vertices; - is standard output\n"
           "  --verify             check the shortest-path conditions on every arc\n"
           "  --generate grid:N    in place of GRAPH: an N by N grid, with arcs both ways\n"
           "  --generate random:N  in place of GRAPH: N vertices with 8 random arcs each\n"
           "%s"
           "  --version            print the version\n"
           "  -h, --help           print this text\n"
           "\n"
           "Generated graphs have a fixed seed, and weights from 1 to 10000.\n",
           program_invocation_short_name,
           distributed
               ? "  --traffic            print the rounds of the search, and the bytes sent\n"
               : "");
}

static bool options_set_graph(graph_input *input, const char *name, bool generated)
{
    if (input->file.name != NULL) {
        return error_report("two graphs are given: '%s' and '%s'", input->file.name, name);
    }
    input->file.name = name;
    input->generated = generated;
    return true;
}

static bool options_set_format(graph_file *file, const char *name)
{
    for (graph_format format = FORMAT_DIMACS; format <= FORMAT_TNTP; format++) {
        if (strcmp(name, FORMAT_NAMES[format]) == 0) {
            file->format = format;
            return true;
        }
    }
    return error_report("--format takes dimacs, mtx, edges, metis or tntp, not '%s'", name);
}

static bool options_set_ends(graph_file *file, const char *value)
{
    const char *comma = strchr(value, ',');
    file->ends = value;
    return (comma != NULL && comma > value && comma[1] != '\0' &&
            (strchr(comma + 1, ',') == NULL || strchr(value, '"') != NULL)) ||
           error_report("--columns takes SOURCE,TARGET, not '%s'", value);
}

static bool options_apply(void *context, int code, const char *value)
{
    sssp_options *options = context;
    graph_file *file = &options->input.file;
    switch (code) {
    case 'f':
        return options_set_format(file, value);
    case 'u':
        file->undirected = true;
        return true;
    case 'o':
        file->one_way = true;
        return true;
    case 'c':
        return options_set_ends(file, value);
    case 'W':
        file->unweighted = strcmp(value, "none") == 0;
        file->weight = file->unweighted ? NULL : value;
        return *value != '\0' || error_report("--weight takes a column's name or number, or none");
    case 'H':
        file->header = strcmp(value, "yes") == 0 ? HEADER_YES : HEADER_NO;
        return file->header == HEADER_YES || strcmp(value, "no") == 0 ||
               error_report("--header takes yes or no, not '%s'", value);
    case 't':
        return number_parse_option("--threads", value, 1, TEAM_MAX_THREADS, &options->threads);
    case 's':
        file->source = value;
        return true;
    case 'w':
        options->slack_given = true;
        return number_parse_option("--slack", value, 0, UINT64_MAX, &options->slack);
    case 'd':
        options->distances_path = value;
        return true;
    case 'v':
        options->verify = true;
        return true;
    case 'r':
        options->traffic = true;
        return true;
    default: /* --generate, or an operand */
        return options_set_graph(&options->input, value, code == 'g');
    }
}

static bool options_check(const sssp_options *options)
{
    const graph_file *file = &options->input.file;
    if (file->name == NULL) {
        return error_report("no graph is given; try --help");
    }
    if (options->input.generated && (file->undirected || file->format != FORMAT_DETECT)) {
        return error_report("--format and --undirected are for files, not for --generate");
    }
    if (options->input.generated && (file->ends != NULL || file->weight != NULL ||
                                     file->unweighted || file->header != HEADER_DETECT)) {
        return error_report("--columns, --weight and --header are for files, not for --generate");
    }
    if (file->one_way && (file->undirected || options->input.generated)) {
        return error_report("--one-way goes with neither --undirected nor --generate");
    }
    if (!options->input.generated && options->distances_path != NULL &&
        output_overwrites(options->distances_path, file->name)) {
        return error_report("--distances '%s' would overwrite the graph", options->distances_path);
    }
    return true;
}

bool options_parse(sssp_options *options, bool distributed, int argc, char **argv)
{
    *options = (sssp_options){.threads = team_default_size()};
    return arguments_parse(argc, argv, &LONG_OPTIONS[distributed ? 0 : 1], options_apply, options,
                           &options->help) &&
           (options->help || options_check(options));
}

bool options_find_source(const sssp_options *options, const sparse_graph *graph, uint32_t *source)
{
    const char *text = options->input.file.source;
    if (text == NULL) {
        *source = labels_find_default(&graph->labels);
        return true;
    }
    if (graph->labels.ids != NULL) {
        return labels_find(&graph->labels, text, source) ||
               error_report("--source %s is in no arc of the file", text);
    }
    uint64_t id = 0;
    if (!number_parse(text, 1, graph->vertex_count, &id)) {
        return error_report("--source %s is not among the vertices, 1 to %" PRIu32, text,
                            graph->vertex_count);
    }
    *source = (uint32_t)(id - 1);
    return true;
}
