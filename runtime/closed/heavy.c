/* SPDX-License-Identifier: MIT */
#include "closed/heavy.h"

/* Beyond these, too many digits go, and the general formulas take over. */
static const double LARGEST_X = 0.9, SMALLEST_Y = 0.05;
/* Of each term, in units of its last digit. */
static const double TERM_ROUNDING = 4;

void heavy_begin(HeavyWork *work, const Sized *invariants, int mass_count, real mu2) {
    work->invariants = invariants;
    work->mu2 = mu2;
    for (int i = 0; i < mass_count; i++) {
        work->log_mass[i] = r_log(r_div(invariants[FIRST_MASS + i].value, mu2));
        for (int q = 0; q < FIRST_MASS - CHANNEL_S; q++) {
            HeavyChannel *channel = &work->channels[i][q];
            channel->has_x = channel->has_y = channel->has_soft_terms = false;
        }
    }
}

static cplx dilog_of(real complement, real log_complement, cplx logarithm) {
    return c_make(r_dilog_from_logs(complement, log_complement, logarithm.re),
                  r_neg(r_mul(logarithm.im, log_complement)));
}

static Argument argument_of(real z, cplx logarithm) {
    const real complement = r_sub(r_from(1), z), log_complement = r_log(r_abs(complement));
    return (Argument){z, logarithm, dilog_of(complement, log_complement, logarithm), log_complement};
}

static real invariant_of(const HeavyWork *work, int index) { return work->invariants[index].value; }

static HeavyChannel *with_x(HeavyWork *work, int mass, int q) {
    HeavyChannel *channel = &work->channels[mass - FIRST_MASS][q - CHANNEL_S];
    if (channel->has_x) return channel;
    channel->has_x = true;
    const real ratio = r_div(r_scale(invariant_of(work, mass), -4), invariant_of(work, q));
    channel->velocity = r_sqrt(r_abs(r_add(ratio, r_from(1))));
    const real x = r_div(ratio, r_square(r_add(channel->velocity, r_from(1))));
    channel->x = argument_of(x, c_make(r_log(r_abs(x)), r_only_if(r_is_negative(x), r_pi())));
    channel->x_is_plain = m_and(r_less(r_from(-1), ratio), r_less(r_abs(x), r_from(LARGEST_X)));
    return channel;
}

static HeavyChannel *with_y(HeavyWork *work, int mass, int q) {
    HeavyChannel *channel = &work->channels[mass - FIRST_MASS][q - CHANNEL_S];
    if (channel->has_y) return channel;
    channel->has_y = true;
    const real ratio = r_div(invariant_of(work, q), invariant_of(work, mass)), y = r_sub(r_from(1), ratio);
    const mask is_beyond = r_is_negative(y);
    const cplx logarithm = c_make(r_log1p(r_select(is_beyond, r_sub(ratio, r_from(2)), r_neg(ratio))),
                                  r_only_if(is_beyond, r_neg(r_pi())));
    const real log_ratio = r_log(r_abs(ratio));
    channel->y = (Argument){y, logarithm, dilog_of(ratio, log_ratio, logarithm), log_ratio};
    channel->y_is_plain = r_less(r_from(SMALLEST_Y), r_abs(y));
    return channel;
}

/* An integral while its terms are added, in units where mu^2 is the squared mass. */
typedef struct {
    LaneLaurent series;
    real size;
    mask is_plain;
} Terms;

NUMBER_INLINE void add_term(Terms *terms, double factor, cplx term) {
    terms->series.finite = c_fma_real(term, r_from(factor), terms->series.finite);
    terms->size = r_fma(c_size(term), r_from(__builtin_fabs(factor)), terms->size);
}

NUMBER_INLINE void add_zeta2(Terms *terms, double factor) { add_term(terms, factor, c_real(r_zeta2())); }

static const Argument *take_x(Terms *terms, const HeavyChannel *channel) {
    terms->is_plain = m_and(terms->is_plain, channel->x_is_plain);
    return &channel->x;
}

static const Argument *take_y(Terms *terms, const HeavyChannel *channel) {
    terms->is_plain = m_and(terms->is_plain, channel->y_is_plain);
    return &channel->y;
}

/* Each of these returns the factor of its terms. */

static real bubble(HeavyWork *work, HeavyIntegral integral, Terms *terms) {
    terms->series.eps1 = c_from(1, 0);
    if (integral.kind != BUBBLE_AT_REST) add_term(terms, 2, c_from(1, 0));
    if (integral.kind == HEAVY_BUBBLE) {
        const HeavyChannel *channel = with_x(work, integral.mass, integral.a);
        add_term(terms, 1, c_mul_real(take_x(terms, channel)->log, channel->velocity));
    } else if (integral.kind == MIXED_BUBBLE) {
        const Argument *y = take_y(terms, with_y(work, integral.mass, integral.a));
        const real over = r_div(invariant_of(work, integral.mass), invariant_of(work, integral.a));
        add_term(terms, 1, c_mul_real(y->log, r_mul(y->value, over)));
    }
    return r_from(1);
}

static real triangle_in_x(HeavyWork *work, HeavyIntegral integral, Terms *terms) {
    const HeavyChannel *channel = with_x(work, integral.mass, integral.a);
    const Argument *x = take_x(terms, channel);
    const real q = invariant_of(work, integral.a);
    add_term(terms, 0.5, c_square(x->log));
    if (integral.kind == HEAVY_TRIANGLE) return r_inv(q);
    add_zeta2(terms, 6);
    add_term(terms, -2, x->dilog);
    add_term(terms, -2, c_mul_real(x->log, x->log_complement));
    return r_inv(r_mul(q, channel->velocity));
}

static real triangle_in_y(HeavyWork *work, HeavyIntegral integral, Terms *terms) {
    const Argument *y = take_y(terms, with_y(work, integral.mass, integral.a));
    if (integral.kind == COLLINEAR_TRIANGLE) {
        terms->series.eps2 = c_from(0.5, 0);
        terms->series.eps1 = c_neg(y->log);
        add_term(terms, 1, c_square(y->log));
    }
    add_zeta2(terms, integral.kind == COLLINEAR_TRIANGLE ? 0.5 : 1);
    add_term(terms, integral.kind == COLLINEAR_TRIANGLE ? 1 : -1, y->dilog);
    return r_neg(r_inv(r_mul(y->value, invariant_of(work, integral.mass))));
}

/* A gluon between two heavy lines on their shells, as in massive_soft.c. */
static real soft(HeavyWork *work, HeavyIntegral integral, Terms *terms) {
    const bool is_box = integral.kind == SOFT_BOX;
    const int q = is_box ? integral.b : integral.a;
    HeavyChannel *channel = with_x(work, integral.mass, q);
    const Argument *x = take_x(terms, channel);
    if (!channel->has_soft_terms) channel->dilog_of_square = argument_of(r_square(x->value), c_twice(x->log)).dilog;
    channel->has_soft_terms = true;
    terms->series.eps1 = x->log;
    add_term(terms, 1, channel->dilog_of_square);
    add_term(terms, is_box ? -4 : -2, x->dilog);
    const real inverse_gap = r_inv(r_mul(invariant_of(work, q), channel->velocity));
    if (!is_box) {
        add_term(terms, 0.5, c_square(x->log));
        return inverse_gap;
    }
    const Argument *y = take_y(terms, with_y(work, integral.mass, integral.a));
    add_term(terms, -2, c_mul(x->log, y->log));
    return r_neg(r_div(inverse_gap, r_mul(y->value, invariant_of(work, integral.mass))));
}

static real box_with_gluons(HeavyWork *work, HeavyIntegral integral, Terms *terms) {
    const real mass2 = invariant_of(work, integral.mass);
    const Argument *second = take_y(terms, with_y(work, integral.mass, integral.b));
    const bool has_three = integral.kind == BOX_WITH_THREE_GLUONS;
    Argument first;
    if (has_three) {
        first.value = r_neg(r_div(invariant_of(work, integral.a), mass2));
        first.log = c_make(r_log(r_abs(first.value)), r_only_if(r_is_negative(first.value), r_neg(r_pi())));
    } else {
        first = *take_y(terms, with_y(work, integral.mass, integral.a));
    }
    terms->series.eps2 = c_from(has_three ? 2 : 1, 0);
    terms->series.eps1 = c_neg(c_fma_real(second->log, r_from(has_three ? 2 : 1), first.log));
    add_term(terms, 2, c_mul(first.log, second->log));
    add_zeta2(terms, -3);
    return r_inv(r_mul(r_mul(first.value, second->value), r_square(mass2)));
}

/* As equal_mass_box in finite_equal.h. Its kappa has the third channel as a factor. */
static real heavy_box(HeavyWork *work, HeavyIntegral integral, Terms *terms) {
    const real s = invariant_of(work, integral.a), t = invariant_of(work, integral.b), channels = r_mul(s, t);
    const real kappa = r_div(r_mul(invariant_of(work, integral.mass), r_neg(r_add(s, t))), channels);
    const real root = r_sqrt(r_abs(r_fma(kappa, r_from(4), r_from(1))));
    const real b = r_div(r_scale(kappa, 4), r_square(r_add(root, r_from(1))));
    const Argument beta = argument_of(b, c_real(r_log(r_abs(b))));
    terms->is_plain = r_is_positive(kappa);
    add_term(terms, -4, beta.dilog);
    for (int i = 0; i < 2; i++) {
        const Argument *x = take_x(terms, with_x(work, integral.mass, i ? integral.b : integral.a));
        add_term(terms, 1, argument_of(r_mul(b, x->value), c_add(beta.log, x->log)).dilog);
        add_term(terms, 1, argument_of(r_div(b, x->value), c_sub(beta.log, x->log)).dilog);
        add_term(terms, 0.5, c_square(x->log));
    }
    terms->size =
        r_fma(r_add(r_from(1), r_abs(beta.log.re)), r_div(r_add(r_abs(s), r_abs(t)), r_abs(r_add(s, t))), terms->size);
    return r_div(r_from(2), r_mul(root, channels));
}

mask heavy_integral(HeavyWork *work, HeavyIntegral integral, LaneLaurent *result, real *error) {
    typedef real Formula(HeavyWork *, HeavyIntegral, Terms *);
    static Formula *const formulas[HEAVY_KIND_COUNT] = {[BUBBLE_AT_REST] = bubble,
                                                        [MIXED_BUBBLE] = bubble,
                                                        [HEAVY_BUBBLE] = bubble,
                                                        [HEAVY_TRIANGLE] = triangle_in_x,
                                                        [TRIANGLE_WITH_TWO_GLUONS] = triangle_in_x,
                                                        [COLLINEAR_TRIANGLE] = triangle_in_y,
                                                        [TRIANGLE_WITH_ONE_GLUON] = triangle_in_y,
                                                        [SOFT_TRIANGLE] = soft,
                                                        [SOFT_BOX] = soft,
                                                        [BOX_WITH_TWO_GLUONS] = box_with_gluons,
                                                        [BOX_WITH_THREE_GLUONS] = box_with_gluons,
                                                        [HEAVY_BOX] = heavy_box};
    Terms terms = {{c_zero(), c_zero(), c_zero()}, r_from(1), m_from(true)};
    const real factor = formulas[integral.kind](work, integral, &terms);
    /* Times (mu^2/M)^eps. */
    const real logarithm = work->log_mass[integral.mass - FIRST_MASS];
    const cplx shift = c_mul_real(terms.series.eps2, logarithm);
    add_term(&terms, -1, c_mul_real(c_sub(terms.series.eps1, c_half(shift)), logarithm));
    *result = (LaneLaurent){c_mul_real(terms.series.eps2, factor), c_mul_real(c_sub(terms.series.eps1, shift), factor),
                            c_mul_real(terms.series.finite, factor)};
    *error = r_scale(r_mul(terms.size, r_abs(factor)), TERM_ROUNDING * PRECISION_EPSILON);
    return m_and(terms.is_plain, r_is_finite(*error));
}
