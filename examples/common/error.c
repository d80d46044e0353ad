#include "common/error.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

void error_print(const char *file, uint64_t line, const char *format, va_list arguments)
{
    fprintf(stderr, "%s: ", program_invocation_short_name);
    if (file != NULL) {
        fprintf(stderr, "%s:%" PRIu64 ": ", file, line);
    }
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

bool error_report(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_print(NULL, 0, format, arguments);
    va_end(arguments);
    return false;
}
