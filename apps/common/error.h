/* Messages on standard error. A function that returns false has already reported why. */
#ifndef APPS_ERROR_H
#define APPS_ERROR_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* The exit status for a bad command line; any other failure gives EXIT_FAILURE. */
enum { EXIT_USAGE = 2 };

/* Prints "PROGRAM: MESSAGE". Returns false, so that a caller can report and fail in one line. */
__attribute__((format(printf, 1, 2))) bool error_report(const char *format, ...);

/* Prints "PROGRAM: FILE:LINE: MESSAGE", without the place if `file` is NULL. */
__attribute__((format(printf, 3, 0))) void error_print(const char *file, uint64_t line,
                                                       const char *format, va_list arguments);

/* Prints "PROGRAM: FILE:LINE: note: MESSAGE", about something that is no failure. */
__attribute__((format(printf, 3, 4))) void error_note(const char *file, uint64_t line,
                                                      const char *format, ...);

/* Sends later errors to `stream`; NULL means standard error. Call it while no thread reports. */
void error_divert(FILE *stream);

#endif
