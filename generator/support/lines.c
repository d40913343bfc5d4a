#include "support/lines.h"

#include "support/bytes.h"
#include "support/memory.h"
#include "support/text.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { BUFFER_BYTES = 1 << 16, SNIFF_BYTES = 4, NO_CHARACTER = -1, REPLACEMENT = 0xFFFD };

struct LineReader {
    ByteSource *source;
    char *name;
    Text line;
    long long number;
    long long blank_lines_due; /* from a run of CRs that turned out to have no LF */
    int unit;                  /* bytes in a code unit; 0 until the start of the file has been seen */
    bool big_endian, ended, failed;
    bool lacks_ending;
    bool source_failed; /* it is reported once the bytes before it are used up */
    Error failure;
    size_t start, end;
    unsigned char buffer[BUFFER_BYTES];
};

static LineReader *new_reader(const char *name, ByteSource *source) {
    LineReader *reader = allocate(1, sizeof *reader);
    reader->source = source;
    reader->name = copy_string(name);
    return reader;
}

const char *input_name(const char *path) { return strcmp(path, "-") == 0 ? "standard input" : path; }

LineReader *line_reader_open(const char *path, Error *error) {
    ByteSource *source = byte_source_open(path, error);
    return source ? new_reader(input_name(path), source) : NULL;
}

LineReader *line_reader_from_memory(const char *name, const void *bytes, size_t size) {
    return new_reader(name, byte_source_from_memory(bytes, size));
}

void line_reader_close(LineReader *reader) {
    if (!reader) return;
    byte_source_close(reader->source);
    text_free(&reader->line);
    free(reader->name);
    free(reader);
}

long long line_reader_number(const LineReader *reader) { return reader->number; }
bool line_reader_lacks_ending(const LineReader *reader) { return reader->lacks_ending; }
const char *line_reader_name(const LineReader *reader) { return reader->name; }

static void give_up(LineReader *reader, const char *cause) {
    if (!reader->failed) error_set(&reader->failure, "%s:%lld: %s", reader->name, reader->number + 1, cause);
    reader->failed = reader->ended = true;
    reader->start = reader->end;
}

/* Whether `count` more bytes exist; if so they are in the buffer. */
static bool has_bytes(LineReader *reader, size_t count) {
    while (reader->end - reader->start < count && !reader->ended) {
        memmove(reader->buffer, reader->buffer + reader->start, reader->end - reader->start);
        reader->end -= reader->start;
        reader->start = 0;
        size_t got = 0;
        reader->source_failed = !byte_source_read(reader->source, reader->buffer + reader->end,
                                                  BUFFER_BYTES - reader->end, &got, &reader->failure);
        if (reader->source_failed) got = 0;
        reader->end += got;
        reader->ended = got == 0;
    }
    return reader->end - reader->start >= count;
}

/* Without a byte-order mark, the zero bytes of a first character that is ASCII tell the same. */
static void detect_encoding(LineReader *reader) {
    const bool has_four = has_bytes(reader, SNIFF_BYTES);
    reader->unit = 1;
    if (!has_bytes(reader, 2)) return;
    const unsigned char *b = reader->buffer + reader->start;
    const bool little = (b[0] == 0xFF && b[1] == 0xFE) || (b[0] != 0 && b[1] == 0);
    reader->big_endian = (b[0] == 0xFE && b[1] == 0xFF) || b[0] == 0;
    if (little) reader->unit = has_four && b[2] == 0 && b[3] == 0 ? 4 : 2;
    if (reader->big_endian) reader->unit = b[1] == 0 ? 4 : 2;
}

static int32_t peek_unit(LineReader *reader) {
    if (!has_bytes(reader, (size_t)reader->unit)) return NO_CHARACTER;
    const unsigned char *bytes = reader->buffer + reader->start;
    uint32_t value = 0;
    for (int i = 0; i < reader->unit; i++) value = value << 8 | bytes[reader->big_endian ? i : reader->unit - 1 - i];
    return value > 0x10FFFF ? REPLACEMENT : (int32_t)value;
}

static bool skip_unit(LineReader *reader, int32_t unit) {
    if (peek_unit(reader) != unit) return false;
    reader->start += (size_t)reader->unit;
    return true;
}

/* Only the signs that can carry meaning are told apart; the rest can only be part of a comment. */
static int32_t from_windows_1252(int32_t byte) {
    static const int32_t from_0x91[] = {0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014};
    if (byte >= 0x91 && byte < 0x91 + COUNT_OF(from_0x91)) return from_0x91[byte - 0x91];
    return byte < 0xA0 ? REPLACEMENT : byte;
}

static int32_t finish_utf8(LineReader *reader, int32_t lead) {
    static const int32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    if (lead < 0xC2 || lead > 0xF4) return from_windows_1252(lead);
    const size_t following = (size_t)1 + (lead >= 0xE0) + (lead >= 0xF0);
    int32_t code = lead & (0x3F >> following);
    for (size_t i = 0; i < following; i++) {
        if (!has_bytes(reader, i + 1) || (reader->buffer[reader->start + i] & 0xC0) != 0x80) return lead;
        code = code << 6 | (reader->buffer[reader->start + i] & 0x3F);
    }
    reader->start += following;
    return code < smallest[following] || code > 0x10FFFF ? REPLACEMENT : code;
}

static int32_t next_character(LineReader *reader) {
    const int32_t first = peek_unit(reader);
    if (first == NO_CHARACTER) {
        if (reader->source_failed) give_up(reader, reader->failure.message);
        if (reader->start < reader->end) give_up(reader, "the file ends in the middle of a character");
        return NO_CHARACTER;
    }
    reader->start += (size_t)reader->unit;
    if (reader->unit == 1 && first >= 0x80) return finish_utf8(reader, first);
    if (first < 0xD800 || first >= 0xDC00) return first;
    const int32_t second = peek_unit(reader);
    if (second < 0xDC00 || second > 0xDFFF) return REPLACEMENT;
    reader->start += (size_t)reader->unit;
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

/* The ASCII that a word processor or a web page replaced, or 0 for a mark that cannot be seen. Control characters are
 * replaced so that a message can quote any line without driving the terminal. */
static int32_t plain_form(int32_t code) {
    static const struct {
        int32_t first, last, plain;
    } ranges[] = {{'\t', '\t', '\t'},     {'\v', '\f', ' '},     {0x1A, 0x1A, 0},
                  {1, 0x1F, REPLACEMENT}, {0xA0, 0xA0, ' '},     {0x7F, 0x9F, REPLACEMENT},
                  {0x2000, 0x200A, ' '},  {0x200B, 0x200F, 0},   {0x2010, 0x2013, '-'},
                  {0x2018, 0x2019, '\''}, {0x201C, 0x201E, '"'}, {0x202A, 0x202E, 0},
                  {0x202F, 0x202F, ' '},  {0x205F, 0x205F, ' '}, {0x2060, 0x2069, 0},
                  {0x2212, 0x2212, '-'},  {0x3000, 0x3000, ' '}, {0xD800, 0xDFFF, REPLACEMENT},
                  {0xFE63, 0xFE63, '-'},  {0xFEFF, 0xFEFF, 0}};
    for (int i = 0; i < COUNT_OF(ranges); i++)
        if (code >= ranges[i].first && code <= ranges[i].last) return ranges[i].plain;
    return code >= 0xFF01 && code <= 0xFF5E ? code - 0xFF01 + '!' : code; /* full-width forms */
}

static void add_utf8(Text *text, int32_t code) {
    static const int lead[] = {0, 0xC0, 0xE0, 0xF0};
    const int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4] = {(char)(lead[following] | code >> 6 * following)};
    for (int i = 1; i <= following; i++) bytes[i] = (char)(0x80 | (code >> 6 * (following - i) & 0x3F));
    text_append(text, bytes, (size_t)following + 1);
}

/* The fast path, which nearly every byte of a large file takes. */
static void copy_printable_run(LineReader *reader) {
    size_t stop = reader->start;
    while (stop < reader->end && reader->buffer[stop] >= ' ' && reader->buffer[stop] <= '~') stop++;
    text_append(&reader->line, (const char *)reader->buffer + reader->start, stop - reader->start);
    reader->start = stop;
}

/* CR CR LF, left by converting a file twice, is one ending. */
static void finish_carriage_return(LineReader *reader) {
    long long more = 0;
    while (skip_unit(reader, '\r')) more++;
    if (!skip_unit(reader, '\n')) reader->blank_lines_due = more;
}

/* False if no line is left, or on failure. */
static bool decode_line(LineReader *reader) {
    for (;;) {
        if (reader->unit == 1) copy_printable_run(reader);
        if (reader->line.length > MAX_LINE_BYTES) give_up(reader, "the line is longer than a megabyte");
        const int32_t code = next_character(reader);
        if (code == 0) give_up(reader, "this is binary data, not text (it holds a zero byte)");
        if (reader->failed) return false;
        reader->lacks_ending = code == NO_CHARACTER;
        if (code == NO_CHARACTER) return reader->line.length > 0;
        if (code == '\r') finish_carriage_return(reader);
        if (code == '\r' || code == '\n') return true;
        const int32_t plain = plain_form(code);
        if (plain) add_utf8(&reader->line, plain);
    }
}

LineStatus line_reader_next(LineReader *reader, char **line, Error *error) {
    if (reader->unit == 0) detect_encoding(reader);
    reader->line.length = 0;
    text_add(&reader->line, "");
    if (reader->blank_lines_due > 0) {
        reader->blank_lines_due--;
    } else if (!decode_line(reader)) {
        if (reader->failed) *error = reader->failure;
        return reader->failed ? LINES_FAILED : LINES_END;
    }
    reader->number++;
    *line = reader->line.bytes;
    return LINE_READ;
}

char *read_whole_text(const char *path, Error *error) {
    LineReader *reader = line_reader_open(path, error);
    if (!reader) return NULL;
    Text text = {0};
    text_add(&text, "");
    char *line = NULL;
    LineStatus status = LINE_READ;
    while (text.length <= MAX_WHOLE_TEXT_BYTES && (status = line_reader_next(reader, &line, error)) == LINE_READ) {
        text_add(&text, line);
        text_add(&text, "\n");
    }
    if (status == LINE_READ)
        error_set(error, "%s:%lld: the file is larger than its limit of %d MB", reader->name, reader->number,
                  MAX_WHOLE_TEXT_BYTES >> 20);
    if (status != LINES_END) text_free(&text);
    line_reader_close(reader);
    return text.bytes;
}
