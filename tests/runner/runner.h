/*
 * The Criterion macros that the tests use, for where Criterion cannot run. All tests share one
 * process, and the first failure ends it. An assertion may end in a printf format and its values.
 */
#ifndef TESTS_RUNNER_H
#define TESTS_RUNNER_H

#include <stdbool.h>
#include <string.h>

void runner_add(const char *name, void (*body)(void));

/* The format is checked without its values, because the macros below add a spare one. */
__attribute__((format(printf, 4, 0))) _Noreturn void
runner_fail(const char *file, int line, const char *condition, const char *format, ...);

#define Test(suite, name)                                                                          \
    static void suite##_##name(void);                                                              \
    __attribute__((constructor)) static void add_##suite##_##name(void)                            \
    {                                                                                              \
        runner_add(#suite "::" #name, suite##_##name);                                             \
    }                                                                                              \
    static void suite##_##name(void)

#define RUNNER_CHECK(condition, ...)                                                               \
    ((condition) ? (void)0 : runner_fail(__FILE__, __LINE__, #condition, __VA_ARGS__))
#define RUNNER_COMPARE(op, a, b, ...) RUNNER_CHECK((a)op(b), __VA_ARGS__)

#define cr_assert(...) RUNNER_CHECK(__VA_ARGS__, " ")
#define cr_assert_fail(...) cr_assert(false, __VA_ARGS__)
#define cr_assert_eq(...) RUNNER_COMPARE(==, __VA_ARGS__, " ")
#define cr_assert_neq(...) RUNNER_COMPARE(!=, __VA_ARGS__, " ")
#define cr_assert_lt(...) RUNNER_COMPARE(<, __VA_ARGS__, " ")
#define cr_assert_gt(...) RUNNER_COMPARE(>, __VA_ARGS__, " ")
#define cr_assert_str_eq(a, b) cr_assert(strcmp(a, b) == 0)
#define cr_assert_str_neq(a, b) cr_assert(strcmp(a, b) != 0)
#define cr_assert_str_not_empty(text) cr_assert_str_neq(text, "")
#define cr_expect_null(pointer) cr_assert((pointer) == NULL)

#endif
