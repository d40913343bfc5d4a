/* Infrared-finite triangles and boxes with massive lines. SPDX-License-Identifier: MIT
 *
 * Normalisation and the order of the arguments are those of integrals.h. The integral must be finite. One that would
 * lose too many digits is redone in the next precision, so a program that links one precision links the others too.
 * The result is NaN where no precision gives a trustworthy value, as on a Landau singularity. */
#ifndef CUTLER_INTEGRALS_FINITE_H
#define CUTLER_INTEGRALS_FINITE_H

#include "number/number.h"

typedef struct {
    cplx value;
    double error; /* an estimate; absolute */
} FiniteIntegral;

/* Of three or four lines. Double-double works in double if that misses by no more than `tolerated`, which may be 0. */
#define finite_integral CUTLER_PER_PRECISION(finite_integral)
FiniteIntegral finite_integral(int line_count, const real *invariants, const cplx *masses2, double tolerated);

#endif
