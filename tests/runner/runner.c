#include "runner.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_TESTS = 512 };

static struct {
    const char *name;
    void (*body)(void);
} tests[MAX_TESTS];

static size_t test_count;

void runner_add(const char *name, void (*body)(void))
{
    cr_assert_lt(test_count, MAX_TESTS);
    tests[test_count].name = name;
    tests[test_count].body = body;
    test_count++;
}

void runner_fail(const char *file, int line, const char *condition, const char *format, ...)
{
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    va_list values;
    va_start(values, format);
    vfprintf(stderr, format, values);
    va_end(values);
    fputc('\n', stderr);
    /* Other threads may still run, so no exit handler may. */
    _Exit(EXIT_FAILURE);
}

int main(void)
{
    cr_assert_gt(test_count, 0);
    for (size_t i = 0; i < test_count; i++) {
        fprintf(stderr, "%s\n", tests[i].name);
        tests[i].body();
    }
    fprintf(stderr, "Passed: %zu\n", test_count);
    return EXIT_SUCCESS;
}
