/* The spelling of order files. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_WORDS_H
#define CUTLER_BLHA_WORDS_H

#include <stdbool.h>
#include <stddef.h>

enum { BLHA_LINE_SIZE = 4096 };

/* Copies a line up to its comment or bar, with single spaces between words and around an arrow. Returns false if that
 * does not fit. */
bool blha_tidy(const char *line, char tidy[BLHA_LINE_SIZE]);
/* Equality of ASCII words in any letter case. */
bool blha_same(const char *a, const char *b);
/* What follows a prefix in any letter case, or null. */
const char *blha_after(const char *text, const char *prefix);
/* A finite number and nothing else but blanks, with E or D before the exponent, in any locale. */
bool blha_number(const char *text, double *value);
bool blha_integer(const char *text, int *value);
/* A number, or yes or true for 1, or no or false for 0. */
bool blha_value(const char *text, double *value);
/* Copies the first word of tidied text, and returns where the next one starts. */
const char *blha_take_word(const char *words, char word[BLHA_LINE_SIZE]);

typedef struct {
    char text[32];
} blha_digits;

/* Digits enough to read it back, with a decimal point in any locale. */
blha_digits blha_spell(double value);

#endif
