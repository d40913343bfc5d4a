/* From a line of a table to fields and numbers, however they are parted and spelt. */
#ifndef EVENTS_POINTS_FIELDS_H
#define EVENTS_POINTS_FIELDS_H

#include "support/error.h"

enum { MAX_ROW_FIELDS = 80 };

typedef struct {
    int count; /* may exceed MAX_ROW_FIELDS, which is all that is kept */
    const char *text[MAX_ROW_FIELDS];
    bool has_gap; /* an empty cell between two filled ones */
} RowFields;

/* Cuts the line up in place. */
void row_split(char *line, RowFields *fields);

typedef enum {
    NOT_A_NUMBER,
    NUMBER_PLAIN,     /* it may be infinite or NaN */
    NUMBER_AMBIGUOUS, /* 1,234: the mark may be decimal, or may group thousands */
} NumberForm;

/* *decimal_mark is '.', ',' or 0 while the file has not shown which it uses. A number that shows it sets it. */
NumberForm number_parse(const char *text, char *decimal_mark, double *value);

/* The first `count` fields, in a format that always has decimal points. */
bool row_read_finite(const RowFields *fields, double *values, int count, Error *error);
/* Whether an int can hold it. */
bool is_small_integer(double value);

#endif
