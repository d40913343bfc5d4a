/* Triangles and boxes as sums over faces of the simplex of Feynman parameters. SPDX-License-Identifier: MIT */
#ifndef CUTLER_INTEGRALS_FINITE_SIMPLEX_H
#define CUTLER_INTEGRALS_FINITE_SIMPLEX_H

#include "integrals/finite_form.h"

/* In this precision alone. Degenerate kinematics gives NaN or a large noise. */
#define simplex_integral CUTLER_PER_PRECISION(simplex_integral)
Estimate simplex_integral(const Form *form);

#endif
