/* Infrared-finite triangles and boxes with massive lines. SPDX-License-Identifier: MIT
 *
 * Normalisation and the order of the arguments are those of integrals.h. The integral must be finite. One that would
 * lose too many digits is redone in the next precision, so a program that links one precision links the wider ones too.
 * The result is NaN where no precision gives a trustworthy value, as on a Landau singularity. */
#ifndef CUTLER_INTEGRALS_FINITE_H
#define CUTLER_INTEGRALS_FINITE_H

#include "number/number.h"

#define finite_triangle CUTLER_PER_PRECISION(finite_triangle)
cplx finite_triangle(const real invariants[3], const cplx masses2[3]);

#define finite_box CUTLER_PER_PRECISION(finite_box)
cplx finite_box(const real invariants[6], const cplx masses2[4]);

#endif
