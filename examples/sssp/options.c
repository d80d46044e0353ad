#include "sssp/options.h"

#include <errno.h>
#include <getopt.h>

#include "common/error.h"
#include "common/number.h"
#include "common/output.h"
#include "common/team.h"
#include "sssp/dimacs.h"
#include "sssp/generate.h"

/* What getopt_long returns for a word that is no option, when its option string starts with '-'. */
enum { OPERAND = 1 };

static const struct option LONG_OPTIONS[] = {
    {"threads", required_argument, NULL, 't'},  {"source", required_argument, NULL, 's'},
    {"slack", required_argument, NULL, 'w'},    {"distances", required_argument, NULL, 'd'},
    {"generate", required_argument, NULL, 'g'}, {"verify", no_argument, NULL, 'v'},
    {"help", no_argument, NULL, 'h'},           {NULL, 0, NULL, 0},
};

void options_print_help(void)
{
    printf("Usage: %s [OPTION]... GRAPH\n"
           "Finds the shortest distance from one vertex to all others, in parallel.\n"
           "GRAPH is a DIMACS .gr file, or - for standard input. Vertices are numbered as in\n"
           "the file, from 1. Weights are whole numbers from 0 to 4294967295.\n"
           "\n"
           "  --threads N          search on N threads (default: the CPUs available)\n"
           "  --source V           start at vertex V (default: 1)\n"
           "  --slack W            expand vertices up to W beyond the nearest; it changes\n"
           "                       only the speed (default: chosen from the weights)\n"
           "  --distances FILE     write 'VERTEX DISTANCE' lines, with 'inf' for unreached\n"
           "                       vertices; - is standard output\n"
           "  --verify             check the shortest-path conditions on every arc\n"
           "  --generate grid:N    in place of GRAPH: an N by N grid, with arcs both ways\n"
           "  --generate random:N  in place of GRAPH: N vertices with 8 random arcs each\n"
           "  -h, --help           print this text\n"
           "\n"
           "Generated graphs have a fixed seed, and weights from 1 to 10000.\n",
           program_invocation_short_name);
}

static bool options_set_graph(sssp_options *options, arc_source source, const char *name)
{
    if (options->graph_name != NULL) {
        return error_report("two graphs are given: '%s' and '%s'", options->graph_name, name);
    }
    options->graph_source = source;
    options->graph_name = name;
    return true;
}

/* `word` is the argument in which getopt_long found the option `code`. */
static bool options_apply(sssp_options *options, int code, const char *word, const char *value)
{
    switch (code) {
    case OPERAND:
        return options_set_graph(options, dimacs_read, value);
    case 'g':
        return options_set_graph(options, generate_graph, value);
    case 't':
        return number_parse_option("--threads", value, 1, TEAM_MAX_THREADS, &options->threads);
    case 's':
        return number_parse_option("--source", value, 1, MAX_VERTICES, &options->source);
    case 'w':
        options->slack_given = true;
        return number_parse_option("--slack", value, 0, UINT64_MAX, &options->slack);
    case 'd':
        options->distances_path = value;
        return true;
    case 'v':
        options->verify = true;
        return true;
    case 'h':
        options->help = true;
        return true;
    case ':':
        return error_report("%s needs a value", word);
    default:
        return error_report("unknown option '%s'; try --help", word);
    }
}

static bool options_check(const sssp_options *options)
{
    if (options->graph_name == NULL) {
        return error_report("no graph is given; try --help");
    }
    if (options->graph_source == dimacs_read && options->distances_path != NULL &&
        output_overwrites(options->distances_path, options->graph_name)) {
        return error_report("--distances '%s' would overwrite the graph", options->distances_path);
    }
    return true;
}

bool options_parse(sssp_options *options, int argc, char **argv)
{
    *options = (sssp_options){.threads = team_default_size(), .source = 1};
    while (!options->help) {
        const char *word = argv[optind];
        int code = getopt_long(argc, argv, "-:h", LONG_OPTIONS, NULL);
        if (code == -1) {
            break;
        }
        if (!options_apply(options, code, word, optarg)) {
            return false;
        }
    }
    if (options->help) {
        return true;
    }
    for (int i = optind; i < argc; i++) { /* the words after "--" */
        if (!options_set_graph(options, dimacs_read, argv[i])) {
            return false;
        }
    }
    return options_check(options);
}
