#include "common/decode.h"

#include <string.h>

/* With no byte-order mark, UTF-16 shows in two first characters that each have one zero byte. */
static text_encoding encoding_detect(const unsigned char *start, size_t length)
{
    for (size_t low = 0; low < 2 && length >= 2; low++) {
        size_t high = 1 - low;
        bool marked = start[low] == 0xFF && start[high] == 0xFE;
        if (marked || (length >= 4 && start[low] != 0 && start[high] == 0 && start[low + 2] != 0 &&
                       start[high + 2] == 0)) {
            return low == 0 ? ENCODING_UTF16LE : ENCODING_UTF16BE;
        }
    }
    return ENCODING_BYTES;
}

/* Surrogates stay unpaired: beyond ASCII, text matters only in comments and titles. */
static size_t decode_utf16(const unsigned char *in, size_t length, size_t low, char *out)
{
    size_t count = 0;
    for (size_t i = 0; i + 1 < length; i += 2) {
        unsigned unit = in[i + low] | (unsigned)in[i + 1 - low] << 8;
        if (unit < 0x80) {
            out[count++] = (char)unit;
            continue;
        }
        if (unit < 0x800) {
            out[count++] = (char)(0xC0 | unit >> 6);
        } else {
            out[count++] = (char)(0xE0 | unit >> 12);
            out[count++] = (char)(0x80 | (unit >> 6 & 0x3F));
        }
        out[count++] = (char)(0x80 | (unit & 0x3F));
    }
    return count;
}

static size_t decode_line_ends(text_decoder *decoder, char *text, size_t length)
{
    if (!decoder->after_carriage_return && memchr(text, '\r', length) == NULL) {
        return length;
    }
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        bool redundant = text[i] == '\n' && decoder->after_carriage_return;
        decoder->after_carriage_return = text[i] == '\r';
        if (!redundant) {
            text[count++] = (char)(text[i] == '\r' ? '\n' : text[i]);
        }
    }
    return count;
}

size_t decode_next(text_decoder *decoder, char *out)
{
    unsigned char in[DECODE_INPUT_BYTES];
    size_t length = bytes_read(decoder->bytes, in, sizeof in);
    decoder->failure = bytes_failure(decoder->bytes);
    decoder->ended = length < sizeof in || decoder->failure != NULL;
    if (decoder->encoding == ENCODING_UNKNOWN) {
        decoder->encoding = encoding_detect(in, length);
    }
    if (decoder->encoding == ENCODING_BYTES) {
        memcpy(out, in, length);
        return decode_line_ends(decoder, out, length);
    }
    if (length % 2 != 0 && decoder->failure == NULL) {
        decoder->failure = "the UTF-16 text ends inside a character";
    }
    length = decode_utf16(in, length, decoder->encoding == ENCODING_UTF16BE, out);
    return decode_line_ends(decoder, out, length);
}
