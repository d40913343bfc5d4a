#include "events/points_fields.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 400, MOMENTUM_FIELDS = 4 };

static const char digits[] = "0123456789";

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_blank(char c) { return c == ' ' || c == '\t'; }
static bool is_delimiter(char c) { return c == ';' || c == '|'; }

/* Commas are part of the numbers only if each stands between digits, and other marks already part enough fields. */
static bool commas_part_fields(const char *line) {
    if (!strchr(line, ',')) return true;
    int fields = 0;
    bool in_field = false;
    for (const char *c = line; *c; c++) {
        if (*c == ',' && (c == line || !is_digit(c[-1]) || !is_digit(c[1]))) return true;
        const bool parts = is_blank(*c) || is_delimiter(*c);
        fields += !parts && !in_field;
        in_field = !parts;
    }
    return fields < MOMENTUM_FIELDS;
}

/* Strips what lists and labels wrap around a field. "(5)" stays, since a spreadsheet means -5 by it. */
static const char *unwrap(char *field) {
    size_t length = strlen(field);
    if (field[0] == '(' && field[length - 1] == ')') return field;
    while (length > 0 && strchr(")]}'=:", field[length - 1])) field[--length] = '\0';
    return field + strspn(field, "([{'=");
}

void row_split(char *line, RowFields *fields) {
    const bool commas_part = commas_part_fields(line);
    bool quoted = false;
    int delimiters = 0; /* since the last field */
    char *start = line;
    fields->count = 0;
    fields->has_gap = false;
    for (char *c = line;; c++) {
        const char mark = *c;
        const bool delimits = !quoted && (is_delimiter(mark) || (mark == ',' && commas_part));
        if (mark == '"') quoted = !quoted;
        if (mark && mark != '"' && !delimits && !is_blank(mark)) continue;
        *c = '\0';
        const char *field = unwrap(start);
        if (*field) {
            fields->has_gap = fields->has_gap || (fields->count > 0 && delimiters > 1);
            if (fields->count < MAX_ROW_FIELDS) fields->text[fields->count] = field;
            fields->count++;
            delimiters = 0;
        }
        if (!mark) return;
        delimiters += delimits;
        start = c + 1;
    }
}

/* The end of "1,234,567" for the mark ',', or null if the text does not start like that. */
static const char *skip_groups(const char *text, char mark) {
    const size_t leading = strspn(text, digits);
    if (leading < 1 || leading > 3 || text[0] == '0' || text[leading] != mark) return NULL;
    for (text += leading; *text == mark; text += 4)
        if (strspn(text + 1, digits) != 3) return NULL;
    return text;
}

/* The decimal mark of an unsigned number, or 0 if nothing in the number itself tells. */
static char own_decimal_mark(const char *text) {
    const char *mark = strpbrk(text, ".,");
    if (!mark) return 0;
    const char other = *mark == '.' ? ',' : '.';
    const char *after_groups = skip_groups(text, *mark);
    if (after_groups == mark + 4 && !*after_groups) return 0;
    if (after_groups && (*after_groups == other || !*after_groups)) return other;
    return *mark;
}

/* Rewrites a number as C spells it. Fortran has 1.0D+03, 1.0Q+03 and 1.0+103; Mathematica has 1.*^3. */
static void respell(const char *text, char decimal_mark, char *plain) {
    const char group_mark = decimal_mark == ',' ? '.' : ',';
    if (*text == '+' || *text == '-') *plain++ = *text++;
    const char *after_groups = skip_groups(text, group_mark);
    for (; is_digit(*text) || (after_groups && text < after_groups); text++)
        if (is_digit(*text)) *plain++ = *text;
    const bool has_mark = *text == decimal_mark;
    if (has_mark) *plain++ = '.';
    for (text += has_mark; is_digit(*text); text++) *plain++ = *text;
    const bool has_bare_exponent = has_mark && (*text == '+' || *text == '-') && strspn(text + 1, digits) == 3;
    const size_t letters = *text && strchr("dDqQ", *text) ? 1 : strncmp(text, "*^", 2) == 0 ? 2 : 0;
    if (letters || has_bare_exponent) *plain++ = 'e';
    memcpy(plain, text + letters, strlen(text + letters) + 1);
}

NumberForm number_parse(const char *text, char *decimal_mark, double *value) {
    if (strlen(text) > LONGEST_NUMBER) return NOT_A_NUMBER;
    const char *magnitude = text + (*text == '+' || *text == '-');
    const char own = own_decimal_mark(magnitude);
    char plain[LONGEST_NUMBER + 2], *end = NULL;
    respell(text, (char)(own ? own : *decimal_mark == ',' ? ',' : '.'), plain);
    *value = strtod(plain, &end);
    if (end == plain || *end) return NOT_A_NUMBER;
    if (own) *decimal_mark = own;
    const char *mark = own ? NULL : strpbrk(magnitude, ".,");
    return mark && *mark != (*decimal_mark ? *decimal_mark : '.') ? NUMBER_AMBIGUOUS : NUMBER_PLAIN;
}

bool row_read_finite(const RowFields *fields, double *values, int count, Error *error) {
    char decimal_mark = '.';
    for (int i = 0; i < count; i++)
        if (number_parse(fields->text[i], &decimal_mark, &values[i]) != NUMBER_PLAIN || !isfinite(values[i]))
            return FAIL(error, "\"%.40s\" is not a finite number", fields->text[i]);
    return true;
}

bool is_small_integer(double value) { return fabs(value) <= 2e9 && value == floor(value); }
