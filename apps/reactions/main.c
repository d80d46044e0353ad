/* logfunnel-reactions: read a model, run it many times, and print the statistics. */
#include <errno.h>
#include <stdlib.h>

#include "common/arguments.h"
#include "common/error.h"
#include "common/number.h"
#include "common/output.h"
#include "common/team.h"
#include "reactions/ensemble.h"
#include "reactions/parse.h"

enum { DEFAULT_RUNS = 1000, DEFAULT_UNTIL = 50, DEFAULT_STEPS = 50, MAX_STEPS = 10000000 };

/* Keeps the last row when rounding leaves a quotient such as 0.3 / 0.1 just short of whole. */
static const double ROUNDING_ALLOWANCE = 1 + 1e-12;

typedef struct reactions_options {
    ensemble_plan plan;
    double until;
    const char *path;
    bool help;
} reactions_options;

static const struct option LONG_OPTIONS[] = {
    {"runs", required_argument, NULL, 'r'},
    {"until", required_argument, NULL, 'u'},
    {"every", required_argument, NULL, 'e'},
    {"threads", required_argument, NULL, 't'},
    {"seed", required_argument, NULL, 's'},
    {"help", no_argument, NULL, ARGUMENT_HELP},
    {NULL, 0, NULL, 0},
};

static void options_print_help(void)
{
    printf("Usage: %s [OPTION]... MODEL\n"
           "Simulates mass-action chemistry exactly, and prints as CSV the mean and standard\n"
           "deviation of each species over time. MODEL is a file, or - for standard input:\n"
           "\n"
           "  P = 100           # a species and its starting count\n"
           "  P2 = 0\n"
           "  2 P -> P2, 0.001  # reactants -> products, rate\n"
           "  P2 -> , 0.1       # either side may be empty\n"
           "\n"
           "  --runs N     make N independent runs (default: 1000)\n"
           "  --until T    stop at time T (default: 50)\n"
           "  --every DT   print a row at each multiple of DT (default: T / 50)\n"
           "  --threads N  changes only the speed (default: the CPUs available)\n"
           "  --seed S     choose the random numbers (default: 1)\n"
           "  --version    print the version\n"
           "  -h, --help   print this text\n",
           program_invocation_short_name);
}

static bool options_parse_time(const char *name, const char *text, double *time)
{
    return (number_parse_real(text, time) && *time > 0) ||
           error_report("%s '%.40s' is not a positive number such as 2.5", name, text);
}

static bool options_apply(void *context, int code, const char *value)
{
    reactions_options *options = context;
    switch (code) {
    case 'r':
        return number_parse_option("--runs", value, 1, MAX_RUNS, &options->plan.runs);
    case 'u':
        return options_parse_time("--until", value, &options->until);
    case 'e':
        return options_parse_time("--every", value, &options->plan.every);
    case 't':
        return number_parse_option("--threads", value, 1, TEAM_MAX_THREADS, &options->plan.threads);
    case 's':
        return number_parse_option("--seed", value, 0, UINT64_MAX, &options->plan.seed);
    default:
        if (options->path != NULL) {
            return error_report("two models are given: '%s' and '%s'", options->path, value);
        }
        options->path = value;
        return true;
    }
}

static bool options_complete(reactions_options *options)
{
    if (options->path == NULL) {
        return error_report("no model is given; try --help");
    }
    if (options->plan.every <= 0) {
        options->plan.every = options->until / DEFAULT_STEPS;
    }
    double steps = options->until / options->plan.every * ROUNDING_ALLOWANCE;
    if (steps < 1 || steps >= MAX_STEPS + 1) {
        return error_report("--until %g must be 1 to %d times --every %g", options->until,
                            MAX_STEPS, options->plan.every);
    }
    options->plan.rows = (size_t)steps + 1;
    return true;
}

static bool run(const reactions_options *options)
{
    if (options->help) {
        options_print_help();
        return true;
    }
    reaction_model model = {0};
    bool ran = parse_model(&model, options->path) && ensemble_run(&model, &options->plan);
    model_free(&model);
    return ran;
}

int main(int argc, char **argv)
{
    reactions_options options = {
        .plan = {.runs = DEFAULT_RUNS, .threads = team_default_size(), .seed = 1},
        .until = DEFAULT_UNTIL};
    if (!arguments_parse(argc, argv, LONG_OPTIONS, options_apply, &options, &options.help) ||
        !(options.help || options_complete(&options))) {
        return EXIT_USAGE;
    }
    return run(&options) && output_finish(stdout, "<stdout>") ? EXIT_SUCCESS : EXIT_FAILURE;
}
