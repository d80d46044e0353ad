/* Reads a file's bytes, and unpacks them if they start as gzip does. */
#ifndef APPS_BYTES_H
#define APPS_BYTES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct byte_reader byte_reader;

/* Opens `path`, or standard input for "-". Reports a failure and returns NULL. */
byte_reader *bytes_open(const char *path);
void bytes_close(byte_reader *reader);

/* Gives the count of bytes read: less than `room` only at the end, or after a failure. */
size_t bytes_read(byte_reader *reader, void *out, size_t room);

/* Why reading failed, or NULL if it has not. */
const char *bytes_failure(const byte_reader *reader);

#endif
