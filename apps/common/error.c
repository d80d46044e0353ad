#include "common/error.h"

#include <errno.h>
#include <inttypes.h>

static FILE *diversion;

void error_divert(FILE *stream)
{
    diversion = stream;
}

__attribute__((format(printf, 5, 0))) static void message_print(FILE *stream, const char *file,
                                                                uint64_t line, const char *kind,
                                                                const char *format,
                                                                va_list arguments)
{
    fprintf(stream, "%s: ", program_invocation_short_name);
    if (file != NULL) {
        fprintf(stream, "%s:%" PRIu64 ": ", file, line);
    }
    fputs(kind, stream);
    vfprintf(stream, format, arguments);
    fputc('\n', stream);
}

void error_print(const char *file, uint64_t line, const char *format, va_list arguments)
{
    message_print(diversion != NULL ? diversion : stderr, file, line, "", format, arguments);
}

void error_note(const char *file, uint64_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    message_print(stderr, file, line, "note: ", format, arguments);
    va_end(arguments);
}

bool error_report(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_print(NULL, 0, format, arguments);
    va_end(arguments);
    return false;
}
