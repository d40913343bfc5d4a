/* Allocated strings, and lists that own them. */
#ifndef SUPPORT_STRINGS_H
#define SUPPORT_STRINGS_H

#include "support/memory.h"

#include <stdbool.h>

typedef LIST(char *) Strings;

/* The caller frees the result. */
__attribute__((format(printf, 1, 2), returns_nonnull)) char *format_string(const char *format, ...);
bool starts_with(const char *string, const char *start);
bool ends_with(const char *string, const char *end);

/* Appends a copy of each word that blanks set apart. */
void strings_add_words(Strings *strings, const char *words);
void strings_free(Strings *strings);

#endif
