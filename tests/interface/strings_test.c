/* The library's static strings. */
#include <criterion/criterion.h>
#include <logfunnel.h>
#include <stdio.h>

Test(strings, every_status_and_an_unknown_one_has_its_own)
{
    for (logfunnel_status a = LOGFUNNEL_OK; a <= LOGFUNNEL_NO_MEMORY + 1; a++) {
        cr_assert_str_not_empty(logfunnel_strerror(a));
        for (logfunnel_status b = LOGFUNNEL_OK; b < a; b++) {
            cr_assert_str_neq(logfunnel_strerror(a), logfunnel_strerror(b));
        }
    }
    cr_assert_str_not_empty(logfunnel_strerror((logfunnel_status)-1));
}

Test(strings, version_matches_the_header)
{
    char expected[32];
    snprintf(expected, sizeof expected, "%d.%d.%d", LOGFUNNEL_VERSION_MAJOR,
             LOGFUNNEL_VERSION_MINOR, LOGFUNNEL_VERSION_PATCH);
    cr_assert_str_eq(logfunnel_version(), expected);
}
