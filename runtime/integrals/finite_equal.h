/* The triangle of a heavy quark's loop with a gluon or photon on it. SPDX-License-Identifier: MIT */
#ifndef CUTLER_INTEGRALS_FINITE_EQUAL_H
#define CUTLER_INTEGRALS_FINITE_EQUAL_H

#include "integrals/finite_logs.h"

/* C0(0, a, b) with three equal masses, which are real and positive:
 *
 *   (log^2 x(a) - log^2 x(b)) / 2 (a - b),   x(s) + 1/x(s) = 2 - s/m^2
 *
 * log x is real below zero, imaginary up to the threshold, and has the phase pi beyond it. */
typedef enum { SPACE_LIKE, BELOW_THRESHOLD, ABOVE_THRESHOLD } Region;

/* The sine and cosine of half of log x's varying part; hyperbolic unless BELOW_THRESHOLD. */
typedef struct {
    Region region;
    real sine, cosine;
} HalfAngle;

static inline HalfAngle half_angle(real invariant, real threshold) {
    const real excess = r_sub(invariant, threshold);
    const real from_zero = r_sqrt(r_abs(r_div(invariant, threshold))),
               from_threshold = r_sqrt(r_abs(r_div(excess, threshold)));
    if (r_is_positive(excess)) return (HalfAngle){ABOVE_THRESHOLD, from_threshold, from_zero};
    return (HalfAngle){r_is_positive(invariant) ? BELOW_THRESHOLD : SPACE_LIKE, from_zero, from_threshold};
}

static inline real whole_angle(HalfAngle half) {
    if (half.region == BELOW_THRESHOLD) return r_twice(r_atan2(half.sine, half.cosine));
    return r_twice(r_log1p(r_add(half.sine, r_div(r_square(half.sine), r_add(half.cosine, r_from(1))))));
}

static inline cplx squared_log(HalfAngle half) {
    const real angle = r_is_zero(half.sine) ? r_zero() : whole_angle(half);
    if (half.region == ABOVE_THRESHOLD) return c_square(c_make(angle, r_neg(r_pi())));
    return c_real(r_neg_if(half.region == BELOW_THRESHOLD, r_square(angle)));
}

/* Within a region, the addition theorem gives the difference of the angles without cancellation. */
static inline cplx slope_of_squared_log(HalfAngle low, HalfAngle high, real gap, real threshold) {
    const real sine_of_sum = r_fma(high.sine, low.cosine, r_mul(low.sine, high.cosine));
    const real rate = r_inv(r_mul(threshold, sine_of_sum)), sine = r_mul(gap, rate);
    const real cosine = low.region == BELOW_THRESHOLD ? r_fma(high.sine, low.sine, r_mul(high.cosine, low.cosine))
                                                      : r_sqrt(r_fma(sine, sine, r_from(1)));
    const real step = whole_angle((HalfAngle){low.region, sine, cosine});
    const real slope = r_is_zero(gap) ? r_twice(rate) : r_div(step, gap), sum = r_add(r_twice(whole_angle(low)), step);
    if (low.region == ABOVE_THRESHOLD) return c_mul_real(c_make(sum, r_neg(r_twice(r_pi()))), slope);
    return c_real(r_neg(r_mul(sum, slope)));
}

static inline Estimate equal_mass_triangle(real a, real b, real mass2) {
    if (r_is_zero(a) && r_is_zero(b)) return (Estimate){c_real(r_neg(r_inv(r_twice(mass2)))), 0};
    const real threshold = r_scale(mass2, 4), gap = r_sub(a, b);
    const HalfAngle first = half_angle(a, threshold), second = half_angle(b, threshold);
    if (first.region == second.region && !r_is_zero(a) && !r_is_zero(b)) {
        const bool rises = r_less(r_abs(a), r_abs(b));
        const cplx value =
            c_half(slope_of_squared_log(rises ? first : second, rises ? second : first, r_abs(gap), threshold));
        return (Estimate){value, 4 * rough_size(value)};
    }
    const cplx of_a = squared_log(first), of_b = squared_log(second);
    const Estimate difference = {c_sub(of_a, of_b), 4 * (rough_size(of_a) + rough_size(of_b))};
    return estimate_times(difference, c_real(r_inv(r_twice(gap))));
}

#endif
