/* The generated vertices and propagators of tree currents. SPDX-License-Identifier: MIT */
#ifndef CUTLER_KINEMATICS_KERNELS_H
#define CUTLER_KINEMATICS_KERNELS_H

#include "kinematics/vectors.h"

typedef void TreeKernel(cplx *restrict out, const cplx *left, const cplx *right, const Vector *left_momentum,
                        const Vector *right_momentum, const cplx coupling[2]);

/* In place. `pole` is 1/(P^2 - m^2). */
typedef void PropagatorKernel(cplx *current, const Vector *momentum, const real *mass, const real *pole);

typedef void ComplexPropagatorKernel(cplx *current, const Vector *momentum, const cplx *mass, const cplx *pole);

#endif
