#include "closed/wide.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

static const double RATIO_TOLERANCE = 1e-20, LARGEST_DENOMINATOR = 1e7, LARGEST_NUMERATOR = 1e15;
/* Rows have entries of order one, and lose some of their 62 digits. */
static const double NEGLIGIBLE_ENTRY = 1e-38;

bool recognise_ratio(real number, Ratio *ratio) {
    Ratio last = {1, 0}, before = {0, 1};
    for (real rest = number;
         fabs(last.denominator) < LARGEST_DENOMINATOR && fabs(last.numerator) < LARGEST_NUMERATOR;) {
        const double whole = round(r_double(rest));
        const Ratio next = {whole * last.numerator + before.numerator, whole * last.denominator + before.denominator};
        before = last, last = next;
        if (fabs(last.denominator) < LARGEST_DENOMINATOR &&
            modulus(r_sub(number, r_ratio(last.numerator, last.denominator))) < RATIO_TOLERANCE) {
            *ratio = (Ratio){last.numerator * copysign(1, last.denominator) + 0.0, fabs(last.denominator)};
            return true;
        }
        rest = r_inv(r_sub(rest, r_from(whole)));
    }
    return false;
}

static size_t row_size(const Span *span) { return (size_t)span->length + (size_t)span->capacity; }

Span span_new(int length, int capacity) {
    Span span = {length, 0, capacity, allocate((size_t)capacity + 1, sizeof(int)), NULL};
    span.rows = allocate(((size_t)capacity + 1) * row_size(&span), sizeof(real));
    return span;
}

void span_free(Span *span) {
    free(span->pivots);
    free(span->rows);
}

/* Leaves the remainder in the first free row, and returns its largest column, or -1 if nothing remains. */
static int eliminate(const Span *span, const real *row) {
    real *rest = span->rows + (size_t)span->rank * row_size(span);
    memset(rest, 0, row_size(span) * sizeof *rest);
    memcpy(rest, row, (size_t)span->length * sizeof *rest);
    for (int i = 0; i < span->rank; i++) {
        const real *other = span->rows + (size_t)i * row_size(span), factor = rest[span->pivots[i]];
        for (int k = 0; k <= span->length + i && !r_is_zero(factor); k++)
            if (!r_is_zero(other[k])) rest[k] = r_fnma(factor, other[k], rest[k]);
        rest[span->pivots[i]] = r_zero();
    }
    int largest = -1;
    for (int k = 0; k < span->length; k++)
        if (!(modulus(rest[k]) <= (largest < 0 ? NEGLIGIBLE_ENTRY : modulus(rest[largest])))) largest = k;
    return largest;
}

bool span_holds(const Span *span, const real *row, real *shares) {
    if (eliminate(span, row) >= 0) return false;
    const real *rest = span->rows + (size_t)span->rank * row_size(span);
    for (int i = 0; shares && i < span->rank; i++) shares[i] = r_neg(rest[span->length + i]);
    return true;
}

bool span_add(Span *span, const real *row) {
    const int pivot = eliminate(span, row);
    if (pivot < 0) return false;
    real *rest = span->rows + (size_t)span->rank * row_size(span);
    const real inverse = r_inv(rest[pivot]);
    rest[span->length + span->rank] = r_from(1);
    for (int k = 0; k <= span->length + span->rank; k++) rest[k] = r_mul(rest[k], inverse);
    span->pivots[span->rank++] = pivot;
    return true;
}
