/* The dilogarithm as an analytic function of log z. SPDX-License-Identifier: MIT
 *
 * In the unit disc it is pi^2/6 - Li2(z) - log z log(1 - z), where only log z knows the sheet. Outside,
 * Li2(1 - z) = -Li2(1 - 1/z) - log^2 z / 2. Neither has a cut, so no eta function is needed. */
#include "integrals/finite_logs.h"

/* The multiple of 2 pi in a phase that is known to be near one. */
static double whole_turns(real phase) {
    const double angle = r_double(phase);
    return (angle > TWO_PI / 2) - (angle < -TWO_PI / 2);
}

static Estimate real_in_disc(real z, cplx log_z) {
    const real complement = r_sub(r_from(1), z);
    if (r_double(z) <= 0.5) {
        const real u = r_neg(positive_log(complement));
        return (Estimate){c_fma_real(log_z, u, c_real(r_sub(r_zeta2(), r_dilog_series(u)))), 1};
    }
    const real series = r_dilog_series(r_neg(log_z.re));
    if (whole_turns(log_z.im) == 0) return (Estimate){c_real(series), 0.5};
    const real jump = r_neg(r_mul(log_z.im, positive_log(complement)));
    return (Estimate){c_make(series, jump), TWO_PI / r_double(complement)};
}

static Estimate complex_in_disc(cplx z, cplx log_z) {
    const cplx complement = c_sub(c_from(1, 0), z);
    if (r_double(z.re) <= 0.5) {
        const cplx u = c_neg(sided_log(complement, true));
        return (Estimate){c_fma(log_z, u, c_sub(c_real(r_zeta2()), c_dilog_series(u))), 1};
    }
    const double turns = whole_turns(log_z.im);
    if (turns == 0) return (Estimate){c_dilog_series(c_neg(log_z)), 0.5};
    const real excess = r_scale(r_pi(), 2 * turns);
    const cplx series = c_dilog_series(c_make(r_neg(log_z.re), r_sub(excess, log_z.im)));
    const cplx value = c_fnma_real(c_times_i(sided_log(complement, true)), excess, series);
    return (Estimate){value, TWO_PI / rough_size(complement)};
}

Estimate continued_dilog(const Logged *z) {
    const double re = r_double(z->value.re), im = r_double(z->value.im);
    const double norm = re * re + im * im;
    /* On the circle, to double precision, only the full number tells the side. */
    const bool outside = CUTLER_PRECISION == 1 || norm != 1 ? norm > 1 : r_less(r_from(1), c_norm(z->value));
    const cplx log_z = outside ? c_neg(z->log) : z->log;
    const Estimate inner = im == 0 ? real_in_disc(outside ? r_inv(z->value.re) : z->value.re, log_z)
                                   : complex_in_disc(outside ? c_inv(z->value) : z->value, log_z);
    if (!outside) return inner;
    const cplx value = c_neg(c_fma(c_half(log_z), log_z, inner.value));
    return (Estimate){value, inner.noise + rough_size(value)};
}
