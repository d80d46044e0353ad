/* Output streams. Writes go unchecked; the stream is checked once, when it is finished. */
#ifndef APPS_OUTPUT_H
#define APPS_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

/* Opens `path` for writing, or gives standard output for "-". Reports a failure; returns NULL. */
FILE *output_open(const char *path);

/* Closes the stream, or flushes it if it is standard output, and reports any write that failed. */
bool output_finish(FILE *stream, const char *name);

/* Tells whether writing to the path `output` would overwrite the file at `input`. */
bool output_overwrites(const char *output, const char *input);

#endif
