#include "support/bytes.h"

#include "support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

enum { CHUNK_BYTES = 1 << 16, MAGIC_BYTES = 4, GZIP_WINDOW = 16 + MAX_WBITS };

struct ByteSource {
    int descriptor; /* -1 for memory */
    bool owns_descriptor, started, exhausted, gzipped, inside_member;
    const unsigned char *next;
    size_t available;
    z_stream stream;
    unsigned char chunk[CHUNK_BYTES];
};

ByteSource *byte_source_open(const char *path, Error *error) {
    const bool is_file = strcmp(path, "-") != 0;
    const int descriptor = is_file ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    if (descriptor < 0) {
        error_set(error, "%s: cannot open: %s", path, strerror(errno));
        return NULL;
    }
    struct stat status;
    if (is_file && fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
        (void)close(descriptor);
        error_set(error, "%s: this is a folder, not a file", path);
        return NULL;
    }
    ByteSource *source = allocate(1, sizeof *source);
    source->descriptor = descriptor;
    source->owns_descriptor = is_file;
    return source;
}

ByteSource *byte_source_from_memory(const void *bytes, size_t size) {
    ByteSource *source = allocate(1, sizeof *source);
    source->descriptor = -1;
    source->next = bytes;
    source->available = size;
    source->exhausted = true;
    return source;
}

void byte_source_close(ByteSource *source) {
    if (source->gzipped) (void)inflateEnd(&source->stream);
    if (source->owns_descriptor) (void)close(source->descriptor);
    free(source);
}

/* Once the bytes at hand are used up, waits for `wanted` more or for the end. */
static bool refill(ByteSource *source, size_t wanted, Error *error) {
    if (source->available || source->exhausted) return true;
    source->next = source->chunk;
    while (source->available < wanted && !source->exhausted) {
        const ssize_t got =
            read(source->descriptor, source->chunk + source->available, CHUNK_BYTES - source->available);
        if (got < 0 && errno == EINTR) continue;
        if (got < 0) return FAIL(error, "cannot read: %s", strerror(errno));
        source->available += (size_t)got;
        source->exhausted = got == 0;
    }
    return true;
}

static bool starts_with(const ByteSource *source, const char *magic) {
    return source->available >= strlen(magic) && memcmp(source->next, magic, strlen(magic)) == 0;
}

static bool recognise_packing(ByteSource *source, Error *error) {
    static const struct {
        const char *magic, *name;
    } foreign[] = {{"PK\003\004", "a zip archive or a spreadsheet"},
                   {"BZh9", "packed with bzip2"},
                   {"\3757zX", "packed with xz"},
                   {"\050\265\057\375", "packed with zstd"},
                   {"\211HDF", "an HDF5 file"}};
    source->started = true;
    if (!refill(source, MAGIC_BYTES, error)) return false;
    for (int i = 0; i < COUNT_OF(foreign); i++)
        if (starts_with(source, foreign[i].magic))
            return FAIL(error, "this is %s; give plain or gzipped text", foreign[i].name);
    if (!starts_with(source, "\037\213")) return true;
    source->gzipped = inflateInit2(&source->stream, GZIP_WINDOW) == Z_OK;
    return source->gzipped || FAIL(error, "cannot start zlib");
}

static void consume(ByteSource *source, size_t count) {
    source->next += count;
    source->available -= count;
}

static bool unpack(ByteSource *source, unsigned char *buffer, size_t capacity, size_t *count, Error *error) {
    z_stream *stream = &source->stream;
    while (*count == 0) {
        if (!refill(source, 1, error)) return false;
        if (!source->inside_member && source->available == 0) return true;
        if (!source->inside_member && *source->next == 0) { /* padding, which gzip also skips */
            consume(source, 1);
            continue;
        }
        stream->next_in = source->next;
        stream->avail_in = (uInt)(source->available < CHUNK_BYTES ? source->available : CHUNK_BYTES);
        stream->next_out = buffer;
        stream->avail_out = (uInt)(capacity < CHUNK_BYTES ? capacity : CHUNK_BYTES);
        const int status = inflate(stream, Z_NO_FLUSH);
        consume(source, (size_t)(stream->next_in - source->next));
        *count = (size_t)(stream->next_out - buffer);
        source->inside_member = status != Z_STREAM_END;
        if (status == Z_STREAM_END) (void)inflateReset(stream); /* files joined by cat hold several members */
        if (status == Z_BUF_ERROR) return FAIL(error, "the gzipped data stop short; the file is incomplete");
        if (status != Z_OK && status != Z_STREAM_END)
            return FAIL(error, "the gzipped data are damaged (%s)", stream->msg ? stream->msg : "no reason given");
    }
    return true;
}

bool byte_source_read(ByteSource *source, unsigned char *buffer, size_t capacity, size_t *count, Error *error) {
    *count = 0;
    if (!source->started && !recognise_packing(source, error)) return false;
    if (source->gzipped) return unpack(source, buffer, capacity, count, error);
    if (!refill(source, 1, error)) return false;
    *count = source->available < capacity ? source->available : capacity;
    if (*count == 0) return true;
    memcpy(buffer, source->next, *count);
    consume(source, *count);
    return true;
}
