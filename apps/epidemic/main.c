/* logfunnel-epidemic: simulate one outbreak, and report. */
#include <errno.h>
#include <stdlib.h>

#include "common/arguments.h"
#include "common/error.h"
#include "common/memory.h"
#include "common/number.h"
#include "common/output.h"
#include "common/random.h"
#include "common/team.h"
#include "epidemic/windows.h"

enum { DEFAULT_PEOPLE = 1000000, MAX_PEOPLE = 1000000000 };

typedef struct epidemic_options {
    uint64_t people;
    uint64_t threads;
    uint64_t seed;
    bool help;
} epidemic_options;

static const struct option LONG_OPTIONS[] = {
    {"people", required_argument, NULL, 'p'},
    {"threads", required_argument, NULL, 't'},
    {"seed", required_argument, NULL, 's'},
    {"help", no_argument, NULL, ARGUMENT_HELP},
    {NULL, 0, NULL, 0},
};

static void options_print_help(void)
{
    printf("Usage: %s [OPTION]...\n"
           "Simulates an infection, with tracing and isolation, on a random contact graph.\n"
           "The result is the same for any number of threads.\n"
           "\n"
           "  --people N   the population (default: %d)\n"
           "  --threads N  simulate on N threads (default: the CPUs available)\n"
           "  --seed S     choose the graph and every chance event (default: 1)\n"
           "  --version    print the version\n"
           "  -h, --help   print this text\n",
           program_invocation_short_name, DEFAULT_PEOPLE);
}

static bool options_apply(void *context, int code, const char *value)
{
    epidemic_options *options = context;
    switch (code) {
    case 'p':
        return number_parse_option("--people", value, 1, MAX_PEOPLE, &options->people);
    case 't':
        return number_parse_option("--threads", value, 1, TEAM_MAX_THREADS, &options->threads);
    case 's':
        return number_parse_option("--seed", value, 0, UINT64_MAX, &options->seed);
    default:
        return error_report("unexpected '%s'; try --help", value);
    }
}

static void report_print(const outbreak_state *outbreak)
{
    uint64_t totals[PERSON_SPARED + 1] = {0};
    uint64_t checksum = 0;
    uint32_t last = 0;
    for (uint64_t i = 0; i < outbreak->population; i++) {
        const person_record *person = &outbreak->people[i];
        totals[person->state]++;
        if (person->state == PERSON_INFECTED) {
            checksum += random_mix(i << 32 | person->infection_time);
            last = person->infection_time > last ? person->infection_time : last;
        }
    }
    printf("people: %" PRIu64 "\n", outbreak->population);
    printf("infected: %" PRIu64 "\n", totals[PERSON_INFECTED]);
    printf("isolated: %" PRIu64 "\n", totals[PERSON_ISOLATED] + totals[PERSON_SPARED]);
    printf("cancelled: %" PRIu64 "\n", totals[PERSON_SPARED]);
    printf("last_infection_s: %" PRIu32 "\n", last);
    printf("checksum: %016" PRIx64 "\n", checksum);
}

static bool run(const epidemic_options *options)
{
    if (options->help) {
        options_print_help();
        return true;
    }
    outbreak_state outbreak = {.seed = options->seed, .population = options->people};
    outbreak.people = memory_array(outbreak.population, sizeof *outbreak.people);
    bool ran = outbreak.people != NULL && windows_run(&outbreak, (unsigned)options->threads);
    if (ran) {
        report_print(&outbreak);
    }
    free(outbreak.people);
    return ran;
}

int main(int argc, char **argv)
{
    epidemic_options options = {
        .people = DEFAULT_PEOPLE, .threads = team_default_size(), .seed = 1};
    if (!arguments_parse(argc, argv, LONG_OPTIONS, options_apply, &options, &options.help)) {
        return EXIT_USAGE;
    }
    return run(&options) && output_finish(stdout, "<stdout>") ? EXIT_SUCCESS : EXIT_FAILURE;
}
