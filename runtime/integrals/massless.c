/* Scalar integrals with massless lines. SPDX-License-Identifier: MIT
 *
 * L(x) is log(-x/mu^2 - i0), and K(x/y) is Li2(1 - x/y) on the sheet where log(x/y) = L(x) - L(y). */
#include "integrals/massless.h"

typedef struct {
    vreal value; /* minus the invariant */
    vcplx log;
} Invariant;

/* The logarithm of high/low. Where the two are close, it is accurate however small it is. */
typedef struct {
    vcplx log;
    vreal gap;    /* high - low, never zero where they are close */
    vreal excess; /* gap / low */
    vmask close;
} Step;

NUMBER_OPERATION Invariant read_invariant(vreal invariant, vreal inverse_mu2) {
    const Scale scale = scale_of(invariant);
    return (Invariant){scale.value, {v_log(v_abs(v_mul(invariant, inverse_mu2))), angle_of(scale.half_turns)}};
}

NUMBER_INLINE Invariant product_of(const Invariant *a, const Invariant *b) {
    return (Invariant){v_mul(a->value, b->value), vc_add(a->log, b->log)};
}

static Step step_between(const Invariant *low, const Invariant *high) {
    Step step = {.log = vc_sub(high->log, low->log), .gap = v_sub(high->value, low->value)};
    step.close = vw_less(v_word(vc_size(step.log)), vw_from(0.0625));
    step.gap = v_select(vm_and(step.close, v_is_zero(step.gap)), v_scale(low->value, NEGLIGIBLE), step.gap);
    step.excess = v_div(step.gap, low->value);
    if (vm_any(step.close)) step.log.re = v_select(step.close, v_log1p(step.excess), step.log.re);
    return step;
}

/* Li2(x), given log(1 - x) with a phase of up to one whole turn. */
static vcplx continued_dilog(vreal x, vcplx logarithm) {
    const vreal log_x = v_log(v_abs(x));
    const vmask past_cut = vm_and(vw_less(vw_from(4), vw_abs(v_word(logarithm.im))), v_is_negative(x));
    const vreal jump = v_only_if(past_cut, v_half(v_square(logarithm.im)));
    return vc_make(v_add(v_dilog_from_logs(x, log_x, logarithm.re), jump),
                   v_only_if(vm_not(v_is_zero(logarithm.im)), v_neg(v_mul(logarithm.im, log_x))));
}

static vcplx dilog_of_ratio(const Invariant *x, const Invariant *y) {
    return continued_dilog(v_div(v_sub(y->value, x->value), y->value), vc_sub(x->log, y->log));
}

/* K(r exp(step)) - K(r) for a small step and r = x/y: from the series near r = 1, else by the five-term identity. */
static vcplx small_dilog_difference(const Invariant *x, const Invariant *y, const Step *step) {
    const vcplx log_r = vc_sub(x->log, y->log);
    const vreal h = step->log.re, end = v_add(log_r.re, h);
    const vreal series = v_mul(v_neg(h), dilog_series_slope(v_neg(v_add(log_r.re, end)), v_mul(log_r.re, end)));

    const vreal u = v_neg(v_log1p(v_div(v_mul(x->value, step->excess), v_sub(x->value, y->value))));
    const vreal dilogs = v_sub(v_dilog_series(v_neg(h)), v_add(v_dilog_series(u), v_dilog_series(v_neg(v_add(h, u)))));
    const vcplx identity = vc_fma_real(log_r, u, vc_real(v_fnma(v_half(u), u, dilogs)));
    return vc_select(vw_less(v_word(vc_size(log_r)), vw_from(0.9)), vc_real(series), identity);
}

/* K(a/b) - K(x/y), where the step leads from x/y to a/b. */
static vcplx dilog_difference(const Invariant *a, const Invariant *b, const Invariant *x, const Invariant *y,
                              const Step *step) {
    const vcplx plain = vc_sub(dilog_of_ratio(a, b), dilog_of_ratio(x, y));
    return vm_any(step->close) ? vc_select(step->close, small_dilog_difference(x, y, step), plain) : plain;
}

NUMBER_OPERATION void divide(LaneLaurent *result, vreal denominator) {
    const vreal factor = v_inv(denominator);
    *result = (LaneLaurent){vc_mul_real(result->eps2, factor), vc_mul_real(result->eps1, factor),
                            vc_mul_real(result->finite, factor)};
}

/* Adds weight exp(-eps logarithm) / eps^2. */
NUMBER_OPERATION void add_double_pole(LaneLaurent *result, double weight, vcplx logarithm) {
    const vcplx weighted = vc_scale(logarithm, weight);
    result->eps2.re = v_add(result->eps2.re, v_from(weight));
    result->eps1 = vc_sub(result->eps1, weighted);
    result->finite = vc_fma(vc_half(weighted), logarithm, result->finite);
}

static void two_mass_triangle(const Invariant *a, const Invariant *b, LaneLaurent *result) {
    const Step step = step_between(a, b);
    result->eps1 = vc_mul_real(step.log, v_inv(step.gap));
    result->finite = vc_neg(vc_mul(result->eps1, vc_half(vc_add(a->log, b->log))));
}

static void triangle(unsigned massive_legs, const vreal *invariants, vreal inverse_mu2, LaneLaurent *result) {
    if (massive_legs == 7) {
        const Scale scales[3] = {scale_of(invariants[0]), scale_of(invariants[1]), scale_of(invariants[2])};
        massless_finite(scales, &result->finite);
        result->finite = vc_neg(result->finite);
        return;
    }
    Invariant legs[2];
    int count = 0;
    for (int i = 0; i < 3; i++)
        if (massive_legs >> i & 1) legs[count++] = read_invariant(invariants[i], inverse_mu2);
    if (count == 2) two_mass_triangle(&legs[0], &legs[1], result);
    if (count != 1) return;
    add_double_pole(result, 1, legs[0].log);
    divide(result, v_neg(legs[0].value));
}

/* Legs 1 and 2 are light-like, and so is leg 3 unless leg 4 has a mass too. Light-like legs are null pointers. */
static void box_with_soft_line(const Invariant *s, const Invariant *t, const Invariant *p3, const Invariant *p4,
                               LaneLaurent *result) {
    vcplx dilogs = vc_real(v_scale(v_zeta2(), 3));
    add_double_pole(result, 2, s->log);
    add_double_pole(result, 2, t->log);
    if (p4) {
        add_double_pole(result, -2, p4->log);
        dilogs = vc_add(dilog_of_ratio(p4, t), p3 ? dilog_of_ratio(p3, t) : dilog_of_ratio(p4, s));
        if (!p3) dilogs.re = v_add(dilogs.re, v_zeta2());
    }
    if (p3 && p4) {
        add_double_pole(result, -2, p3->log);
        add_double_pole(result, 1, vc_sub(vc_add(p3->log, p4->log), s->log));
    }
    result->finite = vc_sub(result->finite, vc_add(vc_twice(dilogs), vc_square(vc_sub(s->log, t->log))));
    divide(result, v_mul(s->value, t->value));
}

/* Leg 1 is light-like and legs 2 and 4 are not. Every term vanishes with the denominator s t - p2^2 p4^2. */
static void box_with_opposite_masses(const Invariant *s, const Invariant *t, const Invariant *p2, const Invariant *p3,
                                     const Invariant *p4, LaneLaurent *result) {
    const Invariant legs = product_of(p2, p4), channels = product_of(s, t);
    const Step step = step_between(&legs, &channels);
    vcplx dilogs = continued_dilog(v_div(step.gap, channels.value), vc_neg(step.log));
    dilogs = vc_add(dilogs, dilog_difference(t, p4, p2, s, &step));
    vcplx logs;
    if (p3) {
        result->eps1 = vc_neg(step.log);
        logs = vc_add(vc_sub(vc_add(t->log, p2->log), p3->log), vc_half(step.log));
    } else {
        result->eps1 = vc_neg(vc_twice(step.log));
        logs = vc_add(vc_twice(p2->log), step.log);
        dilogs = vc_add(dilogs, dilog_difference(s, p4, p2, t, &step));
    }
    result->finite = vc_fma(step.log, logs, vc_twice(dilogs));
    divide(result, step.gap);
}

static void four_mass_box(const vreal *invariants, LaneLaurent *result) {
    const Scale scales[3] = {scale_product(scale_of(invariants[0]), scale_of(invariants[2])),
                             scale_product(scale_of(invariants[1]), scale_of(invariants[3])),
                             scale_product(scale_of(invariants[4]), scale_of(invariants[5]))};
    massless_finite(scales, &result->finite);
}

static void box(unsigned massive_legs, const vreal *invariants, vreal inverse_mu2, LaneLaurent *result) {
    /* For each pattern of masses, the leg to start from so that it reads 0000, 0001, 0011, 0101 or 0111. */
    static const int FIRST_LEG[15] = {0, 1, 2, 2, 3, 1, 3, 3, 0, 1, 0, 2, 0, 1, 0};
    const int first = FIRST_LEG[massive_legs];
    const Invariant s = read_invariant(invariants[4 + first % 2], inverse_mu2);
    const Invariant t = read_invariant(invariants[5 - first % 2], inverse_mu2);
    Invariant storage[4];
    const Invariant *legs[4] = {NULL};
    for (int i = 1; i < 4; i++) {
        const int leg = (first + i) % 4;
        if (!(massive_legs >> leg & 1)) continue;
        storage[i] = read_invariant(invariants[leg], inverse_mu2);
        legs[i] = &storage[i];
    }
    if (legs[1] && legs[3])
        box_with_opposite_masses(&s, &t, legs[1], legs[2], legs[3], result);
    else
        box_with_soft_line(&s, &t, legs[2], legs[3], result);
}

void massless_integral(int line_count, unsigned massive_legs, const vreal *invariants, const vreal *mu2,
                       LaneLaurent *result) {
    *result = (LaneLaurent){vc_zero(), vc_zero(), vc_zero()};
    const vreal inverse_mu2 = v_inv(*mu2);
    if (line_count == 2 && massive_legs & 1) {
        result->eps1 = vc_from(1, 0);
        result->finite = vc_sub(vc_from(2, 0), read_invariant(invariants[0], inverse_mu2).log);
    } else if (line_count == 3) {
        triangle(massive_legs & 7, invariants, inverse_mu2, result);
    } else if (line_count == 4 && (massive_legs & 15) == 15) {
        four_mass_box(invariants, result);
    } else if (line_count == 4) {
        box(massive_legs & 15, invariants, inverse_mu2, result);
    }
}
