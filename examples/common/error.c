#include "common/error.h"

#include <errno.h>
#include <inttypes.h>

static FILE *diversion;

void error_divert(FILE *stream)
{
    diversion = stream;
}

void error_print(const char *file, uint64_t line, const char *format, va_list arguments)
{
    FILE *stream = diversion != NULL ? diversion : stderr;
    fprintf(stream, "%s: ", program_invocation_short_name);
    if (file != NULL) {
        fprintf(stream, "%s:%" PRIu64 ": ", file, line);
    }
    vfprintf(stream, format, arguments);
    fputc('\n', stream);
}

bool error_report(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_print(NULL, 0, format, arguments);
    va_end(arguments);
    return false;
}
