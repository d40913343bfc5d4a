/* What the Fortran modules call with their strings, which are padded and have no null. SPDX-License-Identifier: MIT */
#include "blha/words.h"
#include "openloops/openloops.h"

#include <stdio.h>
#include <string.h>

#pragma GCC visibility push(default)
void cutler_set_padded(const char *name, size_t length, double value);
void cutler_set_padded_text(const char *name, size_t length, const char *text, size_t text_length);
double cutler_get_padded(const char *name, size_t length);
void cutler_print_padded(const char *file, size_t length);
int cutler_register_padded(const char *reaction, size_t length, int type);
/* The first two are incoming. */
int cutler_register_codes(const int *codes, int count, int type);
#pragma GCC visibility pop

static const char *terminated(const char *string, size_t length, char copy[BLHA_LINE_SIZE]) {
    while (length > 0 && (length >= BLHA_LINE_SIZE || string[length - 1] == ' ')) length--;
    memcpy(copy, string, length);
    copy[length] = '\0';
    return copy;
}

void cutler_set_padded(const char *name, size_t length, double value) {
    char copy[BLHA_LINE_SIZE];
    ol_setparameter_double(terminated(name, length, copy), value);
}

void cutler_set_padded_text(const char *name, size_t length, const char *text, size_t text_length) {
    char copy[BLHA_LINE_SIZE], text_copy[BLHA_LINE_SIZE];
    ol_setparameter_string(terminated(name, length, copy), terminated(text, text_length, text_copy));
}

double cutler_get_padded(const char *name, size_t length) {
    char copy[BLHA_LINE_SIZE];
    double value = 0;
    ol_getparameter_double(terminated(name, length, copy), &value);
    return value;
}

void cutler_print_padded(const char *file, size_t length) {
    char copy[BLHA_LINE_SIZE];
    ol_printparameter(terminated(file, length, copy));
}

int cutler_register_padded(const char *reaction, size_t length, int type) {
    char copy[BLHA_LINE_SIZE];
    return ol_register_process(terminated(reaction, length, copy), type);
}

int cutler_register_codes(const int *codes, int count, int type) {
    char reaction[BLHA_LINE_SIZE] = "";
    for (int i = 0; i < count; i++) {
        const size_t length = strlen(reaction);
        (void)snprintf(reaction + length, sizeof reaction - length, "%s%d ", i == 2 ? "-> " : "", codes[i]);
    }
    return ol_register_process(reaction, type);
}
