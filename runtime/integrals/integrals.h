/* Scalar one-loop integrals. SPDX-License-Identifier: MIT
 *
 *   I = mu^(2 eps) / (i pi^(D/2) r_Gamma) Int d^D l / (d1 ... dn) = eps2/eps^2 + eps1/eps + finite
 *
 * with d1 = l^2 - m[0], d2 = (l+p1)^2 - m[1], ... Leg i lies between lines i and i+1. Invariants come in the order
 * p1^2 ... pn^2, then (p1+p2)^2 and (p2+p3)^2 for a box. Scaleless integrals are zero. */
#ifndef CUTLER_INTEGRALS_H
#define CUTLER_INTEGRALS_H

#include "number/number.h"

/* Stands in for an exact zero that an integral is regular at, so that the general formula takes the limit. */
#define NEGLIGIBLE 0x1p-240

typedef struct {
    vcplx eps2, eps1, finite;
} LaneLaurent;

/* Massless lines, one integral in each lane. Bit i of `massive_legs` says that invariants[i] is not zero; the others
 * are not read. Any rotation or reflection is taken. */
#define massless_integral CUTLER_VARIANT(massless_integral)
void massless_integral(int line_count, unsigned massive_legs, const vreal *invariants, const vreal *mu2,
                       LaneLaurent *result);

#if !CUTLER_BATCH
typedef struct {
    cplx eps2, eps1, finite;
} Laurent;

/* At least one line has a mass. Squared masses have no positive imaginary part. A leg that is light-like or on a
 * line's mass shell must be so exactly: the kind of integral is told by comparing for equality. Returns the error of an
 * infrared-finite triangle or box, for which `tolerated` is as in finite.h, and 0 for the others. */
#define massive_integral CUTLER_PER_PRECISION(massive_integral)
double massive_integral(int line_count, const real *invariants, const cplx *masses2, const real *mu2, double tolerated,
                        Laurent *result);
#endif

#endif
