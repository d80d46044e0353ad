#include "common/bytes.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "common/error.h"
#include "common/memory.h"

enum { CHUNK_BYTES = 1 << 16, GZIP_WINDOW_BITS = 16 + MAX_WBITS };

struct byte_reader {
    FILE *file;
    const char *failure;
    bool packed;
    bool inside_member; /* a gzip file is a series of members, and may end only between two */
    bool padded;        /* zeros have followed a member, as on tape: only zeros may follow */
    z_stream stream;    /* its input and output cursors serve plain files too */
    unsigned char chunk[CHUNK_BYTES];
};

/* Tells whether any input is left, fetching more if need be. */
static bool bytes_fetch(byte_reader *reader)
{
    if (reader->stream.avail_in == 0) {
        reader->stream.next_in = reader->chunk;
        reader->stream.avail_in = (uInt)fread(reader->chunk, 1, CHUNK_BYTES, reader->file);
        if (ferror(reader->file)) {
            reader->failure = strerror(errno);
        }
    }
    return reader->stream.avail_in > 0;
}

byte_reader *bytes_open(const char *path)
{
    byte_reader *reader = memory_array(1, sizeof *reader);
    if (reader == NULL) {
        return NULL;
    }
    reader->file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (reader->file == NULL) {
        error_report("%s: cannot open: %s", path, strerror(errno));
        free(reader);
        return NULL;
    }
    reader->packed = bytes_fetch(reader) && memcmp(reader->chunk, "\x1F\x8B", 2) == 0;
    if (reader->packed && inflateInit2(&reader->stream, GZIP_WINDOW_BITS) != Z_OK) {
        reader->failure = strerror(ENOMEM);
    }
    return reader;
}

void bytes_close(byte_reader *reader)
{
    if (reader->packed) {
        inflateEnd(&reader->stream);
    }
    if (reader->file != stdin) {
        fclose(reader->file);
    }
    free(reader);
}

static void bytes_copy(z_stream *stream)
{
    uInt count = stream->avail_in < stream->avail_out ? stream->avail_in : stream->avail_out;
    memcpy(stream->next_out, stream->next_in, count);
    stream->next_in += count;
    stream->avail_in -= count;
    stream->next_out += count;
    stream->avail_out -= count;
}

static void bytes_skip_padding(byte_reader *reader)
{
    reader->padded = true;
    for (; reader->stream.avail_in > 0; reader->stream.avail_in--) {
        if (*reader->stream.next_in++ != 0) {
            reader->failure = "the gzip data is corrupt";
        }
    }
}

/* Not gzread, which takes a damaged member after the first for the end of the file. */
static void bytes_unpack(byte_reader *reader)
{
    int status = inflate(&reader->stream, Z_NO_FLUSH);
    reader->inside_member = status != Z_STREAM_END;
    if (status == Z_STREAM_END) {
        inflateReset(&reader->stream);
    } else if (status == Z_MEM_ERROR) {
        reader->failure = strerror(ENOMEM);
    } else if (status != Z_OK) {
        reader->failure =
            status == Z_BUF_ERROR ? "the gzip data is truncated" : "the gzip data is corrupt";
    }
}

size_t bytes_read(byte_reader *reader, void *out, size_t room)
{
    reader->stream.next_out = out;
    reader->stream.avail_out = (uInt)room;
    while (reader->failure == NULL && reader->stream.avail_out > 0 &&
           (bytes_fetch(reader) || reader->inside_member)) {
        if (!reader->packed) {
            bytes_copy(&reader->stream);
        } else if (reader->padded || (!reader->inside_member && *reader->stream.next_in == 0)) {
            bytes_skip_padding(reader);
        } else {
            bytes_unpack(reader);
        }
    }
    return room - reader->stream.avail_out;
}

const char *bytes_failure(const byte_reader *reader)
{
    return reader->failure;
}
