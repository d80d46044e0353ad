#include "common/decode.h"

#include <string.h>

#define SURROGATE_BITS 0x3FFU

enum { FIRST_SURROGATE = 0xD800, SECOND_SURROGATE = 0xDC00, REPLACEMENT = 0xFFFD };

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

static size_t encode_utf8(uint32_t point, char *out)
{
    static const unsigned char LEADS[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t followers = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    for (size_t i = followers; i > 0; i--) {
        out[i] = (char)(0x80 | (point & 0x3F));
        point >>= 6;
    }
    out[0] = (char)(LEADS[followers] | point);
    return followers + 1;
}

/* Half a surrogate pair becomes the replacement character, so that the result is always UTF-8. */
static size_t decode_utf16(text_decoder *decoder, const unsigned char *in, size_t length, char *out)
{
    size_t low = decoder->encoding == ENCODING_UTF16BE;
    size_t count = 0;
    uint32_t first = decoder->surrogate;
    for (size_t i = 0; i + 1 < length; i += 2) {
        uint32_t unit = in[i + low] | (uint32_t)in[i + 1 - low] << 8;
        if ((unit | first) < 0x80) {
            out[count++] = (char)unit;
            continue;
        }
        bool opens = (unit & ~SURROGATE_BITS) == FIRST_SURROGATE;
        bool closes = (unit & ~SURROGATE_BITS) == SECOND_SURROGATE;
        if ((first != 0) != closes) {
            count += encode_utf8(REPLACEMENT, out + count);
        } else if (closes) {
            uint32_t offset = (first & SURROGATE_BITS) << 10 | (unit & SURROGATE_BITS);
            count += encode_utf8(0x10000 + offset, out + count);
        }
        if (!opens && !closes) {
            count += encode_utf8(unit, out + count);
        }
        first = opens ? unit : 0;
    }
    decoder->surrogate = first;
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
    size_t count = decode_utf16(decoder, in, length, out);
    if (decoder->ended && decoder->failure == NULL &&
        (length % 2 != 0 || decoder->surrogate != 0)) {
        decoder->failure = "the UTF-16 text ends inside a character";
    }
    return decode_line_ends(decoder, out, count);
}
