#include "scratch.h"

#include "support/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

static char folder[512];

static void remove_folder(void) { remove_tree(folder); }

const char *scratch_path(const char *name) {
    static char path[1024];
    if (!folder[0]) {
        const char *parent = getenv("TMPDIR");
        (void)snprintf(folder, sizeof folder, "%s/cutler-input-XXXXXX", parent ? parent : "/tmp");
        if (!mkdtemp(folder) || atexit(remove_folder) != 0) abort();
    }
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

const char *scratch_file(const char *name, const char *text) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    if (!file || fputs(text, file) < 0 || fclose(file) != 0) abort();
    return path;
}

void add_gzipped(Text *packed, const char *text) {
    z_stream stream = {.next_in = (const Bytef *)text, .avail_in = (uInt)strlen(text)};
    if (deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK) abort();
    for (int status = Z_OK; status == Z_OK;) {
        Bytef chunk[4096];
        stream.next_out = chunk;
        stream.avail_out = sizeof chunk;
        status = deflate(&stream, Z_FINISH);
        text_append(packed, (const char *)chunk, sizeof chunk - stream.avail_out);
    }
    (void)deflateEnd(&stream);
}

void add_widened(Text *wide, const char *text, int unit, bool big_endian) {
    for (; *text; text++) {
        char bytes[4] = {0};
        bytes[big_endian ? unit - 1 : 0] = *text;
        text_append(wide, bytes, (size_t)unit);
    }
}

bool says(const Error *error, const char *fragment) {
    if (strstr(error->message, fragment)) return true;
    printf("\nexpected \"%s\" in: %s\n", fragment, error->message);
    return false;
}

bool is_refused(const char *lua, const char *fragment) {
    DescriptionFile file;
    Error error;
    if (!description_file_read(scratch_file("d.lua", lua), &file, &error)) return says(&error, fragment);
    printf("\naccepted: %s\n", lua);
    description_file_free(&file);
    return false;
}

bool is_read(const char *lua, DescriptionFile *file) {
    Error error;
    if (description_file_read(scratch_file("d.lua", lua), file, &error)) return true;
    printf("\nrefused: %s\n", error.message);
    return false;
}
