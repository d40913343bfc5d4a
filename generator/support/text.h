/* A growing string. Zero-initialise it; `bytes` is null-terminated once anything has been added. */
#ifndef SUPPORT_TEXT_H
#define SUPPORT_TEXT_H

#include <stddef.h>

typedef struct {
    char *bytes;
    size_t length, capacity;
} Text;

void text_append(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
__attribute__((format(printf, 2, 3))) void text_printf(Text *text, const char *format, ...);
/* The contents, "" if there are none. */
const char *text_string(const Text *text);
void text_free(Text *text);

#endif
