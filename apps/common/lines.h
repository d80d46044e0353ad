/* Reads a text file line by line and word by word, and knows its place for error messages. */
#ifndef APPS_LINES_H
#define APPS_LINES_H

#include <stdbool.h>
#include <stdint.h>

#include "common/decode.h"

enum {
    LINE_LIMIT = 1 << 20, /* so that a file with no newline cannot use up the memory */
    LINES_BUFFER_BYTES = LINE_LIMIT + DECODE_ROOM + sizeof "\n"
};

typedef struct line_reader {
    text_decoder decoder;
    const char *name;
    uint64_t line; /* the number of the current line, from 1 */
    char *cursor;  /* the rest of the current line, ended by a NUL */
    char *buffer;
    size_t start; /* buffer[start..end) holds the bytes after the current line */
    size_t end;
    bool failed; /* an error has been reported */
    bool rehearsal;
} line_reader;

/* Opens `path`, or standard input for "-". After success the caller must call lines_close. */
bool lines_open(line_reader *reader, const char *path);
void lines_close(line_reader *reader);

/* The text ahead, up to the limit on a line. Valid until the next line. */
const char *lines_preview(line_reader *reader);

/* Opens `copy` on the whole lines of the preview, to try a reading. Its errors print nothing. */
bool lines_rehearse(line_reader *copy, line_reader *reader);

/* Undoes lines_next, if no word was taken. Gives the text ahead, as far as it has been read. */
const char *lines_put_back(line_reader *reader);

/* Moves to the next line. False means the end of the file, or an error if `failed` is set. */
bool lines_next(line_reader *reader);

/* Takes the line's next word, valid until the next line; NULL if there is none. */
const char *lines_word(line_reader *reader);

/* Takes the next word as a whole number from `least` to `most`. Errors call it `name`. */
bool lines_number(line_reader *reader, const char *name, uint64_t least, uint64_t most,
                  uint64_t *value);

/* Checks that the line has no word left. */
bool lines_expect_end(line_reader *reader);

/* Reports an error at the current line, sets `failed`, and returns false. */
__attribute__((format(printf, 2, 3))) bool lines_error(line_reader *reader, const char *format,
                                                       ...);

#endif
