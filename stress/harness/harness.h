/* What the stress programs share: their options, their threads, and failures that name the seed. */
#ifndef STRESS_HARNESS_H
#define STRESS_HARNESS_H

#include <stdbool.h>
#include <stdint.h>

#include "support/generator.h"

struct harness_options {
    uint64_t seed;
    unsigned threads;
    double seconds;
};

struct harness_thread {
    void *context;
    struct generator generator;
    unsigned index; /* from 0 */
};

/* Reads --seed, --threads and --seconds, or exits. Prints them at once, so that even a crash or a
 * sanitizer's report comes with its seed. The seed also picks the library's forced delays, so call
 * this before any thread starts. */
struct harness_options harness_start(int argc, char **argv);

/* The monotonic clock, in seconds. */
double harness_now(void);

/* Runs `body` on all threads and waits for them. Their generators are seeded from `seeds`. */
void harness_run(void (*body)(struct harness_thread *), void *context, struct generator *seeds);

_Noreturn void harness_fail(const char *condition, const char *file, int line);

#define harness_check(condition)                                                                   \
    ((condition) ? (void)0 : harness_fail(#condition, __FILE__, __LINE__))

#endif
