/* SPDX-License-Identifier: MIT */
#include "blha/words.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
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

bool blha_value(const char *text, double *value) {
    const bool is_on = blha_same(text, "yes") || blha_same(text, "true");
    *value = is_on;
    return is_on || blha_same(text, "no") || blha_same(text, "false") || blha_number(text, value);
}

const char *blha_take_word(const char *words, char word[BLHA_LINE_SIZE]) {
    const size_t length = strcspn(words, " ");
    memcpy(word, words, length);
    word[length] = '\0';
    return words + length + (words[length] == ' ');
}

blha_digits blha_spell(double value) {
    blha_digits digits;
    (void)snprintf(digits.text, sizeof digits.text, "%.15g", value);
    if (strtod(digits.text, NULL) != value) (void)snprintf(digits.text, sizeof digits.text, "%.17g", value);
    const char *separator = localeconv()->decimal_point;
    char *point = strstr(digits.text, separator);
    if (!point) return digits;
    const char *fraction = point + strlen(separator);
    *point = '.';
    memmove(point + 1, fraction, strlen(fraction) + 1);
    return digits;
}
