/* Quad-double arithmetic, in which closed forms are derived. */
#ifndef CLOSED_WIDE_H
#define CLOSED_WIDE_H

#define CUTLER_PRECISION 4
#include "closed/sized.h"
#include "trees/tables.h"

#include <math.h>

static inline double modulus(real a) { return fabs(r_double(a)); }

/* The ratio of small integers that a number is, to twenty decimals. False if there is none. */
bool recognise_ratio(real number, Ratio *ratio);

/* The rows that were added so far, all of one length. */
typedef struct {
    int length, rank, capacity;
    int *pivots;
    real *rows; /* each in echelon form, followed by how it is made of the added ones */
} Span;

Span span_new(int length, int capacity);
void span_free(Span *span);
/* Whether the row lies in the span. `shares` is null, or gets its share of each added row. */
bool span_holds(const Span *span, const real *row, real *shares);
/* Adds the row unless it lies in the span, and tells whether it did. */
bool span_add(Span *span, const real *row);

#endif
