/* What the tests of numbers and integrals share. They do their own arithmetic in quad-double. */
#ifndef TESTS_INTEGRALS_COMPARE_H
#define TESTS_INTEGRALS_COMPARE_H

#undef CUTLER_PRECISION
#define CUTLER_PRECISION 4

#include "harness.h"
#include "integrals/integrals.h"
#include "probe.h"

/* The variants that this processor runs, up to a null pointer. The first three are portable, by rising precision. */
const Variant *const *variants(void);

Parts to_parts(cplx z);
cplx from_parts(Parts parts);

/* Seeded, and the same on every machine. */
double uniform(double low, double high);
/* Of either sign, between 10^-decades and 10^decades. */
double random_scale(double decades);

/* In lane 0 of the variant if it is massless; otherwise the variant must be portable. */
Laurent integrate(const Variant *variant, const Integral *integral);
/* In quad-double. */
Laurent exact(const Integral *integral);
Laurent laurent_from_parts(const Parts terms[3]);
/* a + factor b */
Laurent laurent_add(Laurent a, cplx factor, Laurent b);

/* The lines in another order: line i of the result is line order[i] of the integral. Fewer lines pinch the rest. */
Integral select_lines(const Integral *integral, int count, const int *order);

/* Relative to the size of all three coefficients. A failure prints the integral. */
bool integrals_agree(const Integral *integral, Laurent got, Laurent expected, double tolerance);

#endif
