#include "harness.h"
#include "scratch.h"
#include "support/lines.h"
#include "support/memory.h"
#include "support/spelling.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each line followed by "|", then the message if reading failed. */
static bool reads_as(const char *bytes, size_t size, const char *expected) {
    LineReader *reader = line_reader_from_memory("f", bytes, size);
    Text got = {0};
    Error error;
    char *line = NULL;
    LineStatus status = LINE_READ;
    while ((status = line_reader_next(reader, &line, &error)) == LINE_READ) text_printf(&got, "%s|", line);
    if (status == LINES_FAILED) text_add(&got, error.message);
    CU_ASSERT_EQUAL(line_reader_next(reader, &line, &error), status);
    const bool same = strcmp(text_string(&got), expected) == 0;
    if (!same) printf("\ngot \"%.200s\", expected \"%.200s\"\n", text_string(&got), expected);
    text_free(&got);
    line_reader_close(reader);
    return same;
}

#define READS_AS(literal, expected) CU_ASSERT(reads_as(literal, sizeof(literal) - 1, expected))

static void line_endings(void) {
    READS_AS("", "");
    READS_AS("a\n\nb", "a||b|");
    READS_AS("a\r\n\r\nb\r\n", "a||b|");
    READS_AS("a\r\rb\r", "a||b|");
    READS_AS("a\r\r\n\r\r\nb\r\r\n", "a||b|");
    READS_AS("a\n\032", "a|");
}

static void typography_becomes_ascii(void) {
    READS_AS("\uFEFF\u22121\u00A02\u202F\u20133\u200B \u201Cg\u201D \uFF15", "-1 2 -3 \"g\" 5|");
    READS_AS("\2261\2402 \223g\224 \351t\351", "-1 2 \"g\" \u00E9t\u00E9|");
    READS_AS("\u03BC \U0001F600 \033[2J", "\u03BC \U0001F600 \uFFFD[2J|");
}

static void wide_encodings(void) {
    for (int form = 0; form < 8; form++) {
        const int unit = form & 1 ? 4 : 2;
        const bool big_endian = form & 2;
        Text wide = {0};
        if (form & 4) text_append(&wide, big_endian ? &"\0\0\376\377"[4 - unit] : "\377\376\0\0", (size_t)unit);
        add_widened(&wide, "1 2\r\n\r\n3", unit, big_endian);
        CU_ASSERT(reads_as(wide.bytes, wide.length, "1 2||3|"));
        CU_ASSERT(reads_as(wide.bytes, wide.length - 1, "1 2||f:3: the file ends in the middle of a character"));
        text_free(&wide);
    }
    READS_AS("\377\376\022\042\075\330\000\336", "-\U0001F600|");
}

static void characters_straddle_buffers(void) {
    Text text = {0}, expected = {0}, packed = {0};
    for (int i = 0; i < 50000; i++) {
        text_printf(&text, "\u2212%d\r\n", i);
        text_printf(&expected, "-%d|", i);
    }
    add_gzipped(&packed, text.bytes);
    CU_ASSERT(reads_as(text.bytes, text.length, expected.bytes));
    CU_ASSERT(reads_as(packed.bytes, packed.length, expected.bytes));
    text_free(&text);
    text_free(&expected);
    text_free(&packed);
}

static void gzip_members_and_damage(void) {
    Text packed = {0};
    add_gzipped(&packed, "a\n");
    add_gzipped(&packed, "b\n");
    CU_ASSERT(reads_as(packed.bytes, packed.length, "a|b|"));
    CU_ASSERT(
        reads_as(packed.bytes, packed.length - 3, "a|b|f:3: the gzipped data stop short; the file is incomplete"));
    packed.bytes[packed.length - 6] ^= 1;
    CU_ASSERT(reads_as(packed.bytes, packed.length, "a|f:2: the gzipped data are damaged (incorrect data check)"));
    text_free(&packed);
}

static void what_is_not_text_is_named(void) {
    READS_AS("ab\ncd\0e", "ab|f:2: this is binary data, not text (it holds a zero byte)");
    READS_AS("PK\003\004xx", "f:1: this is a zip archive or a spreadsheet; give plain or gzipped text");
    const size_t size = (size_t)2 * MAX_LINE_BYTES;
    char *endless = memset(allocate(size, 1), 'x', size);
    CU_ASSERT(reads_as(endless, size, "f:1: the line is longer than a megabyte"));
    free(endless);
    Error error;
    CU_ASSERT(!line_reader_open(scratch_path("absent"), &error) && says(&error, "absent: cannot open"));
    CU_ASSERT(!line_reader_open(scratch_path(""), &error) && says(&error, "a folder"));
}

static void standard_input(void) {
    Error error;
    CU_ASSERT_PTR_NOT_NULL(freopen(scratch_file("piped", "a\r\nb"), "r", stdin));
    char *text = read_whole_text("-", &error);
    CU_ASSERT(text && strcmp(text, "a\nb\n") == 0);
    free(text);
}

static void spelling(void) {
    static const char *const words[] = {"legs", "loop", "heavy_loops", "nf"};
    CU_ASSERT_PTR_EQUAL(closest_word("lges", words, 4), words[0]);
    CU_ASSERT_PTR_EQUAL(closest_word("LOOPS", words, 4), words[1]);
    CU_ASSERT_PTR_EQUAL(closest_word("heavy", words, 4), words[2]);
    CU_ASSERT_PTR_NULL(closest_word("energy", words, 4));
    CU_ASSERT_PTR_NULL(closest_word("", words, 4));
    Error error = {"no"};
    error_suggest(&error, "energy", words, 2);
    CU_ASSERT_STRING_EQUAL(error.message, "no; choose from legs, loop");
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(line_endings),
                          TEST(typography_becomes_ascii),
                          TEST(wide_encodings),
                          TEST(characters_straddle_buffers),
                          TEST(gzip_members_and_damage),
                          TEST(what_is_not_text_is_named),
                          TEST(standard_input),
                          TEST(spelling)};
    return RUN_TESTS("lines", tests, argc, argv);
}
