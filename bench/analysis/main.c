/* Runs one experiment and prints CSV. scripts/analysis turns that into the docs. */
#include "experiments.h"
#include "sample.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST = 100, LARGEST = 1000000000 };

static const char usage[] = "usage: library|paper|breakers SIZE DEPTH\n"
                            "  SIZE is 100 to 1000000000, and DEPTH is 1 to 4";

static const struct {
    const char *name;
    void (*run)(size_t size, unsigned depth);
} experiments[] = {
    {"library", counts_run},
    {"paper", paper_run},
    {"breakers", breakers_run},
};

static size_t parse(const char *text, size_t least, size_t most)
{
    char *end = NULL;
    size_t value = strtoul(text, &end, 10);
    sample_require(*end == '\0' && least <= value && value <= most, usage);
    return value;
}

static void run(const char *name, size_t size, unsigned depth)
{
    for (size_t i = 0; i < sizeof experiments / sizeof *experiments; i++) {
        if (strcmp(name, experiments[i].name) == 0) {
            sample_header();
            experiments[i].run(size, depth);
            return;
        }
    }
    sample_fail(usage);
}

int main(int argc, char **argv)
{
    sample_require(argc == 4, usage);
    run(argv[1], parse(argv[2], SMALLEST, LARGEST),
        (unsigned)parse(argv[3], 1, LOGFUNNEL_MAX_LEVELS));
    sample_require(fflush(stdout) == 0 && !ferror(stdout), "cannot write the output");
    return EXIT_SUCCESS;
}
