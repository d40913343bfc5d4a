/* Logarithms on a chosen side of the cut, and the continued dilogarithm. SPDX-License-Identifier: MIT
 *
 * No infinitesimal is ever stored. A number travels with its logarithm, whose phase says which side it is on. Real
 * numbers keep an imaginary part of exactly zero, and take shorter routes. */
#ifndef CUTLER_INTEGRALS_FINITE_LOGS_H
#define CUTLER_INTEGRALS_FINITE_LOGS_H

#include "number/number.h"

#include <math.h>

typedef struct {
    cplx value, log;
} Logged;

/* A value, and its rounding error in units of PRECISION_EPSILON. */
typedef struct {
    cplx value;
    double noise;
} Estimate;

static const double TWO_PI = 6.283185307179586;

NUMBER_INLINE bool on_real_axis(cplx z) { return r_is_zero(z.im); }
NUMBER_INLINE double rough_size(cplx z) { return fabs(r_double(z.re)) + fabs(r_double(z.im)); }

NUMBER_INLINE Estimate estimate_sum(Estimate a, Estimate b) {
    return (Estimate){c_add(a.value, b.value), a.noise + b.noise};
}

NUMBER_INLINE Estimate estimate_difference(Estimate a, Estimate b) {
    return (Estimate){c_sub(a.value, b.value), a.noise + b.noise};
}

NUMBER_INLINE Estimate estimate_times(Estimate a, cplx factor) {
    return (Estimate){c_mul(a.value, factor), a.noise * rough_size(factor)};
}

/* The factor by which a sum is smaller than its terms. Only the widest precision believes in an exact zero. */
NUMBER_INLINE double cancellation(cplx sum, double terms) {
    return terms == 0 || (CUTLER_PRECISION == 4 && c_is_zero(sum)) ? 0 : terms / rough_size(sum);
}

NUMBER_INLINE cplx quotient(cplx a, cplx b) {
    return on_real_axis(a) && on_real_axis(b) ? c_real(r_div(a.re, b.re)) : c_div(a, b);
}

/* The square root that does not cancel when it is added to `partner`. */
NUMBER_INLINE cplx aligned_root(cplx square, cplx partner) {
    cplx root;
    if (on_real_axis(square)) {
        const real size = r_sqrt(r_abs(square.re));
        root = r_is_negative(square.re) ? c_make(r_zero(), size) : c_real(size);
    } else {
        root = c_sqrt(square);
    }
    const double overlap = r_double(root.re) * r_double(partner.re) + r_double(root.im) * r_double(partner.im);
    return overlap < 0 ? c_neg(root) : root;
}

NUMBER_INLINE real positive_log(real x) {
#if CUTLER_PRECISION == 1
    return log(x); /* Faster than r_log, which cannot branch. */
#else
    return r_log(x);
#endif
}

/* The principal logarithm; `upper` picks the side for a negative number. */
NUMBER_OPERATION cplx sided_log(cplx z, bool upper) {
    if (!on_real_axis(z)) return c_make(r_half(positive_log(c_norm(z))), r_atan2(z.im, z.re));
    const real phase = r_is_negative(z.re) ? r_neg_if(!upper, r_pi()) : r_zero();
    return c_make(positive_log(r_abs(z.re)), phase);
}

/* For a number that is known to lie on that side if its real part is negative, wherever rounding has put it. */
NUMBER_OPERATION cplx forced_log(cplx z, bool upper) {
    cplx logarithm = sided_log(z, upper);
    if (r_is_negative(z.re) && r_is_positive(logarithm.im) != upper)
        logarithm.im = r_add(logarithm.im, r_scale(r_pi(), upper ? 2 : -2));
    return logarithm;
}

/* log(z - i0), for z in the lower half-plane. */
NUMBER_INLINE cplx lower_log(cplx z) { return forced_log(z, false); }

/* a/b with log(a - i0) - log(b - i0), for a and b in the lower half-plane. */
NUMBER_INLINE Logged lower_ratio(cplx a, cplx b) {
    const cplx ratio = quotient(a, b);
    return (Logged){ratio, forced_log(ratio, r_is_negative(b.re))};
}

/* Li2(1 - z) on the sheet of the given log z, whose phase lies within 2 pi. */
#define continued_dilog CUTLER_PER_PRECISION(continued_dilog)
Estimate continued_dilog(const Logged *z);

#endif
