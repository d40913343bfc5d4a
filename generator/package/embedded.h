/* The files under runtime/ and templates/, compiled into the program so that it runs wherever it is moved. */
#ifndef PACKAGE_EMBEDDED_H
#define PACKAGE_EMBEDDED_H

#include "support/text.h"

typedef struct {
    const char *path; /* "runtime/number/number.h", "templates/library.h" */
    const char *text;
} EmbeddedFile;

/* Sorted by path. */
extern const EmbeddedFile embedded_files[];
extern const int embedded_file_count;

/* A hash of all sources of this program: equal fingerprints mean equal output. */
extern const char generator_fingerprint[];

/* The file must exist. */
__attribute__((returns_nonnull)) const char *embedded_text(const char *path);

/* Appends the file, with the library's name in place of each LIBRARY. */
void embedded_expand(Text *out, const char *path, const char *library_name);

#endif
