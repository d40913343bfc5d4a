/* SPDX-License-Identifier: MIT */
#include "blha/files.h"

#include "blha/report.h"

#include <errno.h>
#include <string.h>

bool blha_read_line(FILE *file, char line[BLHA_LINE_SIZE]) {
    size_t length = 0;
    int c = getc(file);
    if (c == EOF) return false;
    for (; c != EOF && c != '\n'; c = getc(file)) {
        if (c != 0 && c < 0xFE && length + 1 < BLHA_LINE_SIZE) line[length++] = (char)c;
        if (length == 3 && memcmp(line, "\xEF\xBB\xBF", 3) == 0) length = 0;
    }
    line[length] = '\0';
    return true;
}

/* Jobs that start together may share the file, so each writes its own copy and renames it. */
bool blha_write_contract(const char *path, const char *const *lines) {
    char temporary[BLHA_LINE_SIZE + 32];
    FILE *file = NULL;
    for (int attempt = 0; !file && attempt < 1000; attempt++) {
        (void)snprintf(temporary, sizeof temporary, "%s.%d.tmp", path, attempt);
        file = fopen(temporary, "wx");
        if (!file && errno != EEXIST) break;
    }
    bool written = file != NULL;
    for (const char *const *line = lines; written && *line; line++) written = fprintf(file, "%s\n", *line) > 0;
    if (file) written = fclose(file) == 0 && written && rename(temporary, path) == 0;
    if (written) return true;
    blha_complain("%s: cannot write the contract: %s", path, strerror(errno));
    if (file) (void)remove(temporary);
    return false;
}
