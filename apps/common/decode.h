/* Turns a file's bytes into text: UTF-16 becomes UTF-8, and CRLF and CR become LF. */
#ifndef APPS_DECODE_H
#define APPS_DECODE_H

#include <stdint.h>

#include "common/bytes.h"

enum {
    DECODE_INPUT_BYTES = 1 << 15,
    /* Two bytes of UTF-16 give at most three, and two may be left from the last piece. */
    DECODE_ROOM = (DECODE_INPUT_BYTES / 2 + 1) * 3
};

typedef enum { ENCODING_UNKNOWN, ENCODING_BYTES, ENCODING_UTF16LE, ENCODING_UTF16BE } text_encoding;

/* Starts as all zeros but for `bytes`. */
typedef struct text_decoder {
    byte_reader *bytes;
    const char *failure;
    text_encoding encoding;
    uint32_t surrogate; /* the first half of a pair, or 0 */
    bool after_carriage_return;
    bool ended; /* by the end of the file, or by a failure */
} text_decoder;

/* Writes the next piece of text, of at most DECODE_ROOM bytes, and gives its length. */
size_t decode_next(text_decoder *decoder, char *out);

#endif
