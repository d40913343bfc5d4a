/* Included by the generated code of a library with masses, so that no other links their integrals.
 * SPDX-License-Identifier: MIT */
#ifndef CUTLER_REDUCTION_MASSIVE_H
#define CUTLER_REDUCTION_MASSIVE_H

#include "reduction/reduction.h"

static inline void integral_with_masses(int line_count, const real *invariants, const cplx *masses2, const real *mu2,
                                        Series *result) {
    Laurent value;
    massive_integral(line_count, invariants, masses2, mu2, &value);
    *result = (Series){value.eps2, value.eps1, value.finite};
}

#endif
