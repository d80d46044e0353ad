#include "harness.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_THREADS = 256, MAX_SECONDS = 1000000, EXIT_USAGE = 2 };

struct runner {
    pthread_t handle;
    pthread_barrier_t *start;
    void (*body)(struct harness_thread *);
    struct harness_thread thread;
};

static struct harness_options options = {.seed = 1, .threads = 4, .seconds = 1};

static void print_options(FILE *stream)
{
    fprintf(stream, "--seed %" PRIu64 " --threads %u --seconds %g\n", options.seed, options.threads,
            options.seconds);
    fflush(stream);
}

static bool parse_option(const char *name, const char *value)
{
    char *end = NULL;
    bool in_range = true;
    errno = 0;
    if (strcmp(name, "--seed") == 0) {
        options.seed = strtoull(value, &end, 10);
    } else if (strcmp(name, "--threads") == 0) {
        unsigned long threads = strtoul(value, &end, 10);
        in_range = threads >= 1 && threads <= MAX_THREADS;
        options.threads = (unsigned)threads;
    } else if (strcmp(name, "--seconds") == 0) {
        options.seconds = strtod(value, &end);
        in_range = options.seconds > 0 && options.seconds <= MAX_SECONDS;
    }
    return end && *end == '\0' && isdigit((unsigned char)*value) && errno == 0 && in_range;
}

/* The test build of the library reads this when each thread first reaches a race window. */
static void seed_schedule(void)
{
    char text[sizeof "18446744073709551615"];
    snprintf(text, sizeof text, "%" PRIu64, options.seed);
    harness_check(setenv("LOGFUNNEL_SCHEDULE_SEED", text, 1) == 0);
}

struct harness_options harness_start(int argc, char **argv)
{
    for (int i = 1; i < argc; i += 2) {
        if (i + 1 == argc || !parse_option(argv[i], argv[i + 1])) {
            fprintf(stderr, "%s: unknown option or bad value\n", argv[i]);
            fprintf(stderr, "usage: %s [--seed N] [--threads 1..%d] [--seconds S]\n", argv[0],
                    MAX_THREADS);
            exit(EXIT_USAGE);
        }
    }
    print_options(stdout);
    seed_schedule();
    return options;
}

double harness_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void *run_body(void *argument)
{
    struct runner *runner = argument;
    pthread_barrier_wait(runner->start);
    runner->body(&runner->thread);
    return NULL;
}

void harness_run(void (*body)(struct harness_thread *), void *context, struct generator *seeds)
{
    struct runner runners[MAX_THREADS];
    const unsigned count = options.threads;
    pthread_barrier_t start;
    harness_check(pthread_barrier_init(&start, NULL, count) == 0);
    for (unsigned i = 0; i < count; i++) {
        runners[i] = (struct runner){
            .start = &start, .body = body, .thread = {context, {generator_next(seeds)}, i}};
        harness_check(pthread_create(&runners[i].handle, NULL, run_body, &runners[i]) == 0);
    }
    for (unsigned i = 0; i < count; i++) {
        harness_check(pthread_join(runners[i].handle, NULL) == 0);
    }
    pthread_barrier_destroy(&start);
}

void harness_fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: %s is false, with ", file, line, condition);
    print_options(stderr);
    _Exit(EXIT_FAILURE);
}
