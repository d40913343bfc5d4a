/* Logarithms and dilogarithms that keep track of their sheet. SPDX-License-Identifier: MIT */
#include "integrals/massive.h"

#include <math.h>

/* Real masses leave most arguments real, which saves the arc tangent. */
static cplx quick_log(cplx z) {
    if (!r_is_zero(z.im)) return c_log(z);
    return c_make(r_log(r_abs(z.re)), r_only_if(r_is_negative(z.re), r_pi()));
}

static cplx quick_log1p(cplx z) { return r_is_zero(z.im) ? c_real(r_log1p(z.re)) : c_log1p(z); }

static cplx quick_sqrt(cplx z) { return r_is_zero(z.im) && !r_is_negative(z.re) ? c_real(r_sqrt(z.re)) : c_sqrt(z); }

static cplx quick_div(cplx a, cplx b) { return r_is_zero(b.im) ? c_mul_real(a, r_inv(b.re)) : c_div(a, b); }

static double rough_norm(cplx z) { return r_double(z.re) * r_double(z.re) + r_double(z.im) * r_double(z.im); }

/* Li2(1 - exp(-u)), for |u| <= pi/3. */
static cplx series(cplx u) {
    return r_is_zero(u.im) && rough_norm(u) < 0.4805 ? c_real(r_dilog_series(u.re)) : c_dilog_series(u);
}

Logged logged(const Loop *loop, cplx value) {
    return (Logged){value, c_conj(quick_log(c_conj(c_mul_real(value, loop->inverse_mu2))))};
}

Logged logged_root(Logged square) { return (Logged){c_conj(quick_sqrt(c_conj(square.value))), c_half(square.log)}; }

static Step make_step(cplx low, cplx gap, cplx logarithm) {
    Step step = {logarithm, gap, c_zero(), rough_norm(logarithm) < 0x1p-8 && !c_is_zero(low)};
    if (!step.close) return step;
    if (c_is_zero(gap)) step.gap = c_scale(low, NEGLIGIBLE);
    step.excess = quick_div(step.gap, low);
    step.log = quick_log1p(step.excess);
    return step;
}

Step step_between(Logged low, Logged high) {
    const cplx gap = c_sub(high.value, low.value), logarithm = c_sub(high.log, low.log);
    /* A vanishing Y has a logarithm that says nothing about its size. */
    if (c_is_zero(high.value)) return (Step){logarithm, gap, c_zero(), false};
    return make_step(low.value, gap, logarithm);
}

/* Y^2 - 4 m^2 m'^2, in the form that cancels least. */
static cplx kallen(cplx a, cplx b, real s, cplx y) {
    const cplx difference = c_sub(a, b), sum = c_add(a, b);
    if (4 * rough_norm(difference) > rough_norm(sum)) return c_fnma(c_twice(a), c_twice(b), c_square(y));
    return c_fma_real(c_sub(c_real(s), c_twice(sum)), s, c_square(difference));
}

Threshold threshold_of(const Loop *loop, int i, int j) {
    const cplx a = loop->mass2[i], b = loop->mass2[j], y = loop_y(loop, i, j);
    const cplx masses = c_equal(a, b) ? a : c_conj(c_mul(quick_sqrt(c_conj(a)), quick_sqrt(c_conj(b))));
    cplx root = quick_sqrt(kallen(a, b, loop->invariant[i][j], y));

    /* The root follows Y. Between the thresholds of real masses it is at right angles, and the i0 decides. */
    const real alignment = r_fma(y.re, root.re, r_mul(y.im, root.im));
    if (r_is_negative(alignment) || (r_is_zero(alignment) && r_is_positive(root.im))) root = c_neg(root);
    const cplx x = quick_div(c_twice(masses), c_add(y, root));
    Threshold result = {{x, quick_log(x)}, masses, {.close = false}};
    result.step = make_step(c_mul(masses, x), root, c_neg(c_twice(result.x.log)));
    result.x.log = c_neg(c_half(result.step.log));
    return result;
}

/* K(z) for |z| <= 1. */
static cplx inner_dilog(cplx above, cplx below, cplx logarithm) {
    const cplx zeta2 = c_real(r_zeta2());
    if (c_is_zero(above)) return zeta2;
    const cplx complement = quick_div(c_sub(below, above), below);
    if (!(r_double(complement.re) < 0.5)) {
        const cplx u = c_neg(quick_log(complement));
        return c_fma(logarithm, u, c_sub(zeta2, series(u)));
    }
    const double phase = r_double(logarithm.im);
    if (phase > -3 && phase < 3) return series(c_neg(logarithm));

    /* On an outer sheet z = 1 is a Landau singularity, which rounding must not turn into a number. */
    if (rough_norm(complement) < 64 * PRECISION_EPSILON * PRECISION_EPSILON) return c_from(NAN, NAN);
    const cplx turn = c_make(r_zero(), r_scale(r_pi(), phase > 0 ? 2 : -2));
    return c_fnma(turn, quick_log(complement), series(c_sub(turn, logarithm)));
}

cplx continued_dilog(Fraction z) {
    /* On the unit circle both sides agree up to a whole turn. Beyond it the i0 puts z inside, whatever rounding says.
     */
    const double above = rough_norm(z.above), below = rough_norm(z.below);
    const bool on_circle = __builtin_fabs(above - below) < 0x1p-46 * below;
    const bool wound = __builtin_fabs(r_double(z.log.im)) > 6.2831854;
    const bool outside = !on_circle ? above > below
                         : wound    ? r_is_negative(z.log.im)
                                    : r_less(c_norm(z.below), c_norm(z.above));
    if (!outside) return inner_dilog(z.above, z.below, z.log);
    return c_neg(c_fma(c_half(z.log), z.log, inner_dilog(z.below, z.above, c_neg(z.log))));
}

/* The mean slope of the series between u and v. */
static cplx series_slope(cplx u, cplx v) {
    const cplx u2 = c_square(u), v2 = c_square(v), sum = c_add(u, v);
    cplx value = c_zero(), slope = c_zero();
    for (int k = COMPLEX_DILOG_TERMS - 1; k >= -1; k--) {
        slope = c_fma(slope, v2, value);
        value = c_fma(value, u2, c_real(k < 0 ? r_from(1) : r_from_parts(DILOG_COEFFICIENTS[k])));
    }
    return c_fma(c_mul(v, sum), slope, c_sub(value, c_half(c_half(sum))));
}

cplx dilog_difference(Fraction low, Fraction high, const Step *step) {
    if (!step->close) return c_sub(continued_dilog(high), continued_dilog(low));
    if (c_is_zero(low.above)) return c_zero();
    const cplx back = c_neg(step->log);
    if (rough_norm(low.log) < 0.9) return c_mul(back, series_slope(c_neg(low.log), c_sub(back, low.log)));

    /* The five-term identity leaves only small arguments, except beside the singularity of an outer sheet. */
    const cplx shift = quick_div(c_mul(low.above, step->excess), c_sub(low.above, low.below));
    if (!(rough_norm(shift) < 0.1)) return c_sub(continued_dilog(high), continued_dilog(low));
    const cplx u = c_neg(quick_log1p(shift));
    return c_fma(c_sub(low.log, c_half(u)), u, c_sub(series(back), c_add(series(u), series(c_sub(back, u)))));
}
