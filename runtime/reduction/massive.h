/* Included by the generated code of a library with masses, so that no other links their integrals.
 * SPDX-License-Identifier: MIT */
#ifndef CUTLER_REDUCTION_MASSIVE_H
#define CUTLER_REDUCTION_MASSIVE_H

#include "reduction/reduction.h"

#if CUTLER_BATCH
#define integral_with_masses lane_massive_integral
#else
static inline double integral_with_masses(int line_count, const real *invariants, const cplx *masses2, const real *mu2,
                                          double tolerated, Series *result) {
    Laurent value;
    const double error = massive_integral(line_count, invariants, masses2, mu2, tolerated, &value);
    *result = (Series){value.eps2, value.eps1, value.finite};
    return error;
}
#endif

#endif
