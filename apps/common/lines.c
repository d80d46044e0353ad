#include "common/lines.h"

#include <stdlib.h>
#include <string.h>

#include "common/error.h"
#include "common/memory.h"
#include "common/number.h"
#include "common/text.h"

bool lines_open(line_reader *reader, const char *path)
{
    *reader = (line_reader){.name = strcmp(path, "-") == 0 ? "<stdin>" : path};
    reader->decoder.bytes = bytes_open(path);
    if (reader->decoder.bytes == NULL) {
        return false;
    }
    reader->buffer = memory_array(LINES_BUFFER_BYTES, 1);
    if (reader->buffer == NULL) {
        lines_close(reader);
        return false;
    }
    return true;
}

void lines_close(line_reader *reader)
{
    if (!reader->rehearsal) {
        bytes_close(reader->decoder.bytes);
    }
    free(reader->buffer);
}

bool lines_error(line_reader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!reader->rehearsal) {
        error_print(reader->name, reader->line > 0 ? reader->line : 1, format, arguments);
    }
    va_end(arguments);
    reader->failed = true;
    return false;
}

/* Keeps the unread bytes and reads more behind them. A last line gets the newline it lacks. */
static void lines_refill(line_reader *reader)
{
    text_decoder *decoder = &reader->decoder;
    size_t end = reader->end - reader->start;
    if (reader->start > 0) {
        memmove(reader->buffer, reader->buffer + reader->start, end);
    }
    while (end < LINE_LIMIT && !decoder->ended) {
        end += decode_next(decoder, reader->buffer + end);
    }
    if (decoder->ended && decoder->failure == NULL && end > 0 && reader->buffer[end - 1] != '\n') {
        reader->buffer[end++] = '\n';
    }
    reader->buffer[end] = '\0';
    reader->start = 0;
    reader->end = end;
}

const char *lines_preview(line_reader *reader)
{
    lines_refill(reader);
    return reader->buffer;
}

bool lines_rehearse(line_reader *copy, line_reader *reader)
{
    const char *text = lines_preview(reader);
    const char *last = memrchr(text, '\n', reader->end);
    *copy = (line_reader){.decoder.ended = true, .name = reader->name, .rehearsal = true};
    copy->end = last != NULL ? (size_t)(last - text) + 1 : 0;
    copy->buffer = memory_array(copy->end + 1, 1);
    if (copy->buffer != NULL) {
        memcpy(copy->buffer, text, copy->end);
    }
    return copy->buffer != NULL;
}

const char *lines_put_back(line_reader *reader)
{
    reader->buffer[reader->start - 1] = '\n';
    reader->start = (size_t)(reader->cursor - reader->buffer);
    reader->line--;
    return reader->cursor;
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
        return lines_error(reader, "a NUL byte: the file is not UTF-8 or UTF-16 text, "
                                   "plain or gzipped");
    }
    /* Files that were joined have a mark on later lines too. */
    if (text_starts_with(text, TEXT_BYTE_ORDER_MARK)) {
        text += strlen(TEXT_BYTE_ORDER_MARK);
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
        if (reader->end == 0 && reader->decoder.failure == NULL) {
            return false;
        }
        newline = lines_find_newline(reader);
    }
    reader->line++;
    if (newline == NULL && reader->decoder.failure != NULL) {
        return lines_error(reader, "cannot read: %s", reader->decoder.failure);
    }
    if (newline == NULL || newline - (reader->buffer + reader->start) >= LINE_LIMIT) {
        return lines_error(reader, "the line is too long: the limit is %d bytes", LINE_LIMIT - 1);
    }
    return lines_take(reader, newline);
}

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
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
    if (number_parse_whole(word, least, most, value)) {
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
