#include "common/lines.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/error.h"
#include "common/memory.h"
#include "common/number.h"

/* Also the limit on a line, so that a file with no newline cannot use up the memory. */
enum { BUFFER_BYTES = 1 << 20 };

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

bool lines_open(line_reader *reader, const char *path)
{
    bool piped = strcmp(path, "-") == 0;
    *reader = (line_reader){.name = piped ? "<stdin>" : path};
    reader->file = piped ? stdin : fopen(path, "rb");
    if (reader->file == NULL) {
        return error_report("%s: cannot open: %s", path, strerror(errno));
    }
    reader->buffer = memory_array(BUFFER_BYTES, 1);
    if (reader->buffer == NULL) {
        lines_close(reader);
        return false;
    }
    return true;
}

void lines_close(line_reader *reader)
{
    if (reader->file != stdin) {
        fclose(reader->file);
    }
    free(reader->buffer);
}

bool lines_error(line_reader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_print(reader->name, reader->line > 0 ? reader->line : 1, format, arguments);
    va_end(arguments);
    reader->failed = true;
    return false;
}

/* Keeps the unread bytes and reads more behind them. A last line gets the newline it lacks. */
static void lines_refill(line_reader *reader)
{
    size_t kept = reader->end - reader->start;
    memmove(reader->buffer, reader->buffer + reader->start, kept);
    size_t end = kept + fread(reader->buffer + kept, 1, BUFFER_BYTES - kept, reader->file);
    if (end > 0 && end < BUFFER_BYTES && reader->buffer[end - 1] != '\n') {
        reader->buffer[end++] = '\n';
    }
    reader->start = 0;
    reader->end = end;
}

static char *lines_find_newline(const line_reader *reader)
{
    return memchr(reader->buffer + reader->start, '\n', reader->end - reader->start);
}

/* Makes the unread bytes up to `newline` the current line. */
static bool lines_take(line_reader *reader, char *newline)
{
    char *text = reader->buffer + reader->start;
    size_t length = (size_t)(newline - text);
    *newline = '\0';
    if (strlen(text) != length) {
        return lines_error(reader, "a NUL byte: the file is compressed, binary or UTF-16, "
                                   "and must be plain text");
    }
    const char *carriage = memchr(text, '\r', length);
    if (carriage != NULL && carriage[strspn(carriage, " \t\r")] != '\0') {
        return lines_error(reader, "a carriage return inside the line: end lines with LF or CRLF");
    }
    if (reader->line == 1 && strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0) {
        text += strlen(BYTE_ORDER_MARK);
    }
    reader->cursor = text;
    reader->start += length + 1;
    return true;
}

bool lines_next(line_reader *reader)
{
    char *newline = lines_find_newline(reader);
    if (newline == NULL) {
        lines_refill(reader);
        if (ferror(reader->file)) {
            return lines_error(reader, "cannot read: %s", strerror(errno));
        }
        if (reader->end == 0) {
            return false;
        }
        newline = lines_find_newline(reader);
    }
    reader->line++;
    if (newline == NULL) {
        return lines_error(reader, "the line is too long: the limit is %d bytes", BUFFER_BYTES - 1);
    }
    return lines_take(reader, newline);
}

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r';
}

const char *lines_word(line_reader *reader)
{
    char *word = reader->cursor;
    while (is_blank(*word)) {
        word++;
    }
    char *end = word;
    while (*end != '\0' && !is_blank(*end)) {
        end++;
    }
    reader->cursor = *end == '\0' ? end : end + 1;
    *end = '\0';
    return end == word ? NULL : word;
}

bool lines_number(line_reader *reader, const char *name, uint64_t least, uint64_t most,
                  uint64_t *value)
{
    const char *word = lines_word(reader);
    if (word == NULL) {
        return lines_error(reader, "the line ends before the %s", name);
    }
    if (number_parse(word, least, most, value)) {
        return true;
    }
    if (word[0] == '-' && number_parse(word + 1, 1, UINT64_MAX, value)) {
        return lines_error(reader, "%s '%.40s' is negative", name, word);
    }
    return lines_error(reader, NUMBER_REFUSAL, name, word, least, most);
}

bool lines_expect_end(line_reader *reader)
{
    const char *word = lines_word(reader);
    return word == NULL || lines_error(reader, "unexpected '%.40s' at the end of the line", word);
}
