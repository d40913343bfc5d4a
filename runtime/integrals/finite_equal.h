/* Triangles and boxes of a heavy quark's loop with gluons or photons on it. SPDX-License-Identifier: MIT
 *
 * All masses are equal, real and positive. Each invariant s enters through x + 1/x = 2 - s/m^2, whose log x is real
 * below zero, imaginary up to the threshold, and has the phase pi beyond it. */
#ifndef CUTLER_INTEGRALS_FINITE_EQUAL_H
#define CUTLER_INTEGRALS_FINITE_EQUAL_H

#include "integrals/finite_logs.h"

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

/* C0(0, a, b) = (log^2 x(a) - log^2 x(b)) / 2 (a - b) */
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

/* K(beta x) + K(beta/x) + log^2 x / 2, with K(z) = Li2(1 - z). */
static inline Estimate dilogs_of(real invariant, real threshold, const Logged *beta) {
    const HalfAngle half = half_angle(invariant, threshold);
    const real angle = whole_angle(half);
    Estimate sum;
    cplx log_x;
    if (half.region == BELOW_THRESHOLD) {
        log_x = c_make(r_zero(), angle);
        const cplx x = c_square(c_make(half.cosine, half.sine));
        sum = continued_dilog(&(Logged){c_mul_real(x, beta->value.re), c_add(beta->log, log_x)});
        sum = (Estimate){c_real(r_twice(sum.value.re)), 2 * sum.noise};
    } else {
        const bool is_above = half.region == ABOVE_THRESHOLD;
        const real inverse_x = r_neg_if(is_above, r_square(r_add(half.cosine, half.sine)));
        log_x = c_make(r_neg(angle), r_only_if(is_above, r_pi()));
        sum =
            estimate_sum(continued_dilog(&(Logged){c_real(r_div(beta->value.re, inverse_x)), c_add(beta->log, log_x)}),
                         continued_dilog(&(Logged){c_real(r_mul(beta->value.re, inverse_x)), c_sub(beta->log, log_x)}));
    }
    const double size = rough_size(log_x);
    return estimate_sum(sum, (Estimate){c_half(c_square(log_x)), size * size + 2 * (size + rough_size(beta->log))});
}

/* D0(0, a, 0, b; s, t), for these four in the order s, t, a, b. It is (J(s) + J(t) - J(a) - J(b)) / (s t - a b) with
 *
 *   J(s) = Int dy log(1 - y (1 - y) s/m^2) / (y (1 - y) + kappa),   kappa = m^2 (a + b - s - t) / (s t - a b)
 *
 * Real momenta make kappa positive, which keeps the poles off the path. Otherwise the noise is infinite. */
static inline Estimate equal_mass_box(const real invariants[4], real mass2) {
    const real channels = r_mul(invariants[0], invariants[1]), one = r_from(1);
    const real determinant = r_fnma(invariants[2], invariants[3], channels);
    const real crossed = r_sub(r_sub(invariants[2], invariants[0]), r_sub(invariants[1], invariants[3]));
    const real kappa = r_div(r_mul(mass2, crossed), determinant);
    if (!r_is_positive(kappa) || !r_is_finite(kappa)) return (Estimate){c_from(1, 0), INFINITY};
    const real root = r_sqrt(r_fma(kappa, r_from(4), one)), excess = r_div(r_add(root, one), r_twice(kappa));
    const Logged beta = {c_real(r_inv(r_add(excess, one))), c_real(r_neg(r_log1p(excess)))};
    Estimate sum = {c_zero(), 0};
    double terms = 0;
    int balance = 0;
    for (int k = 0; k < 4; k++) {
        if (r_is_zero(invariants[k])) continue;
        sum = (k < 2 ? estimate_sum : estimate_difference)(sum, dilogs_of(invariants[k], r_scale(mass2, 4), &beta));
        balance += k < 2 ? 1 : -1;
        terms += fabs(r_double(invariants[k]));
    }
    if (balance) sum = estimate_sum(sum, estimate_times(continued_dilog(&beta), c_from(-2 * balance, 0)));
    sum.noise +=
        rough_size(sum.value) * (terms / fabs(r_double(crossed)) + fabs(r_double(channels) / r_double(determinant)));
    return estimate_times(sum, c_real(r_div(r_from(2), r_mul(root, determinant))));
}

#endif
