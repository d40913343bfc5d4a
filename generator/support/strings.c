#include "support/strings.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *format_string(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *string = allocate(size, 1);
    va_start(arguments, format);
    (void)vsnprintf(string, size, format, arguments);
    va_end(arguments);
    return string;
}

bool starts_with(const char *string, const char *start) { return strncmp(string, start, strlen(start)) == 0; }

bool ends_with(const char *string, const char *end) {
    const size_t length = strlen(string), end_length = strlen(end);
    return length >= end_length && strcmp(string + length - end_length, end) == 0;
}

void strings_add_words(Strings *strings, const char *words) {
    static const char blanks[] = " \t\n";
    for (words += strspn(words, blanks); *words; words += strspn(words, blanks)) {
        const size_t length = strcspn(words, blanks);
        PUSH(*strings, format_string("%.*s", (int)length, words));
        words += length;
    }
}

void strings_free(Strings *strings) {
    for (int i = 0; i < strings->count; i++) free(strings->items[i]);
    free(strings->items);
    *strings = (Strings){0};
}
