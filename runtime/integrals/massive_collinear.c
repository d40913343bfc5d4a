/* Triangles and boxes with a light-like leg between two massless lines. SPDX-License-Identifier: MIT
 *
 * Where a massless line also meets a massive one on
 * its shell, their Y vanishes and the line is soft as well. The general formula still holds if that Y is zero in the
 * dilogarithms and m mu in the logarithms, and the numerator gains 1/(2 eps^2) + pi^2/4. */
#include "integrals/massive.h"

static Logged read_y(const Loop *loop, int massless, int massive, const Logged *mass2) {
    const cplx y = loop_y(loop, massless, massive);
    return c_is_zero(y) ? (Logged){y, c_half(mass2->log)} : logged(loop, y);
}

static void add_soft_term(Laurent *numerator, const Logged *y) {
    if (!c_is_zero(y->value)) return;
    numerator->eps2.re = r_add(numerator->eps2.re, r_from(0.5));
    numerator->finite.re = r_add(numerator->finite.re, r_scale(r_zeta2(), 1.5));
}

static Laurent triangle(const Loop *loop) {
    const Logged mass2 = logged(loop, loop->mass2[2]);
    const Logged y02 = read_y(loop, 0, 2, &mass2), y12 = read_y(loop, 1, 2, &mass2);
    if (c_is_zero(y12.value)) {
        const Laurent numerator = {c_zero(), c_from(-0.5, 0), c_add(c_from(1, 0), c_half(mass2.log))};
        return laurent_times(numerator, c_inv(mass2.value));
    }
    const Step step = step_between(y02, y12);
    const cplx dilogs = dilog_difference(fraction_of(y02, mass2), fraction_of(y12, mass2), &step);
    Laurent numerator = {c_zero(), c_neg(step.log), c_fma(step.log, c_sub(c_add(y02.log, y12.log), mass2.log), dilogs)};
    add_soft_term(&numerator, &y02);
    return laurent_times(numerator, c_neg(c_inv(step.gap)));
}

/* Line 2 is massless too, with a second light-like leg between it and line 1. */
static Laurent twice_collinear_box(const Loop *loop) {
    const Logged mass2 = logged(loop, loop->mass2[3]);
    const Logged y02 = logged(loop, loop_y(loop, 0, 2)), y13 = logged(loop, loop_y(loop, 1, 3));
    const Logged sides[2] = {read_y(loop, 0, 3, &mass2), read_y(loop, 2, 3, &mass2)};

    Laurent numerator = {c_from(1, 0), c_neg(c_add(y02.log, c_twice(y13.log))), c_real(r_neg(r_zeta2()))};
    cplx finite = c_fnma(c_half(mass2.log), mass2.log, c_mul(y02.log, c_sub(c_twice(y13.log), mass2.log)));
    finite =
        c_sub(finite, continued_dilog(fraction_of(logged_product(sides[0], sides[1]), logged_product(y02, mass2))));
    for (int i = 0; i < 2; i++) {
        numerator.eps1 = c_add(numerator.eps1, sides[i].log);
        finite = c_fma(sides[i].log, c_sub(mass2.log, sides[i].log), finite);
        finite = c_sub(finite, c_twice(continued_dilog(fraction_of(sides[i], y13))));
        add_soft_term(&numerator, &sides[i]);
    }
    numerator.finite = c_add(numerator.finite, finite);
    return laurent_times(numerator, c_inv(c_mul(y02.value, y13.value)));
}

/* The sum of K(high c) - K(low c) over the factors 1 + c x of m3^2 + Y23 x + m2^2 x^2. */
static cplx far_side_dilogs(const Loop *loop, const Logged masses2[2], Fraction low, Fraction high, const Step *step) {
    if (is_massless(loop, 2)) {
        const Logged y23 = read_y(loop, 2, 3, &masses2[1]);
        return dilog_difference(fraction_over(fraction_times(low, y23), masses2[1]),
                                fraction_over(fraction_times(high, y23), masses2[1]), step);
    }
    const Threshold pair = threshold_of(loop, 2, 3);
    const Logged masses = {pair.masses, c_half(c_add(masses2[0].log, masses2[1].log))};
    low = fraction_over(fraction_times(low, masses), masses2[1]);
    high = fraction_over(fraction_times(high, masses), masses2[1]);
    return c_add(dilog_difference(fraction_times(low, pair.x), fraction_times(high, pair.x), step),
                 dilog_difference(fraction_over(low, pair.x), fraction_over(high, pair.x), step));
}

/* Integrating over the Feynman parameters of lines 0 and 1 leaves logarithms over (Y03 + Y02 x) (Y13 + Y12 x). Every
 * term vanishes with the denominator Y02 Y13 - Y03 Y12. */
static Laurent box(const Loop *loop) {
    Logged masses2[2] = {{c_zero(), c_zero()}, logged(loop, loop->mass2[3])};
    if (!is_massless(loop, 2))
        masses2[0] = c_equal(loop->mass2[2], loop->mass2[3]) ? masses2[1] : logged(loop, loop->mass2[2]);
    const Logged y02 = logged(loop, loop_y(loop, 0, 2)), y03 = read_y(loop, 0, 3, &masses2[1]);
    const Logged y13 = logged(loop, loop_y(loop, 1, 3)), y12 = read_y(loop, 1, 2, &masses2[0]);
    const Logged sides = logged_product(y03, y12), diagonals = logged_product(y02, y13);
    const Step step = step_between(sides, diagonals);

    cplx finite = continued_dilog((Fraction){sides.value, diagonals.value, c_neg(step.log)});
    finite = c_twice(c_add(finite, dilog_difference(fraction_of(y12, y02), fraction_of(y13, y03), &step)));
    finite = c_add(finite, far_side_dilogs(loop, masses2, fraction_of(y03, y02), fraction_of(y13, y12), &step));
    Laurent numerator = {c_zero(), c_neg(step.log), c_fma(step.log, c_sub(c_twice(y13.log), masses2[1].log), finite)};
    add_soft_term(&numerator, &y03);
    add_soft_term(&numerator, &y12);
    return laurent_times(numerator, c_inv(step.gap));
}

Laurent collinear_integral(const Loop *loop) {
    if (loop->count == 3) return triangle(loop);
    return is_massless(loop, 2) && c_is_zero(loop_y(loop, 1, 2)) ? twice_collinear_box(loop) : box(loop);
}
