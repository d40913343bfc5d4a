/* The integral of 1/(L F) over a triangle of Feynman parameters. SPDX-License-Identifier: MIT
 *
 * L is linear. It is given by its values at the vertices, which lie in the lower half-plane, or just below the axis. */
#ifndef CUTLER_INTEGRALS_FINITE_FACE_H
#define CUTLER_INTEGRALS_FINITE_FACE_H

#include "integrals/finite_form.h"

#define face_integral CUTLER_PER_PRECISION(face_integral)
Estimate face_integral(const Form *form, const cplx *linear, const int vertices[3]);

/* The sum of v_i times the integral over the face opposite vertex i, for a real v outside the simplex on which L
 * vanishes. The two faces share the edge of w, their poles, and the logarithms of L, which cancel. */
#define twin_face_integral CUTLER_PER_PRECISION(twin_face_integral)
Estimate twin_face_integral(const Form *form, const cplx *linear, const NullVector *v, const NullVector *w);

#endif
