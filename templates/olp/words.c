/* SPDX-License-Identifier: MIT */
#include "olp/words.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_blank(char c) { return (unsigned char)c <= ' '; }

static int lower(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

bool blha_tidy(const char *line, char tidy[BLHA_LINE_SIZE]) {
    size_t length = 0;
    bool gap = false, fits = true;
    for (const char *c = line; *c && *c != '#' && *c != '|' && fits; c++) {
        if (is_blank(*c)) {
            gap = true;
            continue;
        }
        const bool arrow = c[0] == '-' && c[1] == '>';
        if ((gap || arrow) && length > 0) tidy[length++] = ' ';
        tidy[length++] = *c;
        if (arrow) tidy[length++] = *++c;
        gap = arrow;
        fits = length + 4 < BLHA_LINE_SIZE;
    }
    tidy[length] = '\0';
    return fits;
}

const char *blha_after(const char *text, const char *prefix) {
    for (; *prefix; text++, prefix++)
        if (lower(*text) != lower(*prefix)) return NULL;
    return text;
}

bool blha_same(const char *a, const char *b) {
    const char *rest = blha_after(a, b);
    return rest && !*rest;
}

bool blha_number(const char *text, double *value) {
    char digits[80];
    size_t length = 0;
    while (*text && is_blank(*text)) text++;
    for (; !is_blank(*text); text++) {
        if (length + 1 == sizeof digits || !strchr("0123456789+-.eEdD", *text)) return false;
        digits[length] = *text;
        if (lower(*text) == 'd') digits[length] = 'e';
        if (*text == '.') digits[length] = localeconv()->decimal_point[0];
        length++;
    }
    digits[length] = '\0';
    while (*text && is_blank(*text)) text++;
    char *end = NULL;
    *value = strtod(digits, &end);
    return length > 0 && !*text && !*end && isfinite(*value);
}

bool blha_integer(const char *text, int *value) {
    double number = 0;
    if (!blha_number(text, &number) || fabs(number) > 1e9 || number != floor(number)) return false;
    *value = (int)number;
    return true;
}
