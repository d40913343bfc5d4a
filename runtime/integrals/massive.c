/* Scalar integrals with massive lines: tadpoles, bubbles, and the choice of formula for the rest.
 * SPDX-License-Identifier: MIT */
#include "integrals/massive.h"

#include "integrals/finite.h"

static Laurent tadpole(const Loop *loop) {
    const Logged mass2 = logged(loop, loop->mass2[0]);
    return (Laurent){c_zero(), mass2.value, c_fnma(mass2.value, mass2.log, mass2.value)};
}

/* z log(z) / (1 - z), which is -1 less the integral of log(1 - x + x z) over x from 0 to 1. */
static cplx bubble_term(Logged above, Logged below) {
    const Step step = step_between(below, above);
    return c_neg(c_mul(above.value, c_div(step.log, step.gap)));
}

/* The denominator factorises into m^2 (1 - x + x z) (1 - x + x z'), with m the larger mass. */
static Laurent bubble(const Loop *loop) {
    const int heavy = r_less(c_size(loop->mass2[0]), c_size(loop->mass2[1])) ? 1 : 0, light = 1 - heavy;
    const Logged mass2 = logged(loop, loop->mass2[heavy]);
    cplx finite = c_sub(c_from(2, 0), mass2.log);
    if (is_massless(loop, light)) {
        const cplx y = loop_y(loop, 0, 1);
        if (!c_is_zero(y)) finite = c_add(finite, bubble_term(logged(loop, y), mass2));
    } else if (c_equal(loop->mass2[0], loop->mass2[1])) {
        /* z = 1/z' = x, and the two terms combine into log(x) (1 + x) / (1 - x). */
        const Threshold pair = threshold_of(loop, 0, 1);
        const cplx sum = c_sub(c_twice(c_twice(mass2.value)), c_real(loop->invariant[0][1]));
        if (!c_is_zero(sum)) finite = c_fma(pair.x.log, c_div(sum, pair.step.gap), finite);
    } else {
        const Threshold pair = threshold_of(loop, 0, 1);
        const Logged masses = {pair.masses, c_half(c_add(mass2.log, logged(loop, loop->mass2[light]).log))};
        finite = c_add(finite, bubble_term(logged_product(masses, pair.x), mass2));
        finite = c_add(finite, bubble_term(masses, logged_product(mass2, pair.x)));
    }
    return (Laurent){c_zero(), c_from(1, 0), finite};
}

static void swap_lines(Loop *loop, int a, int b) {
    const cplx mass2 = loop->mass2[a];
    loop->mass2[a] = loop->mass2[b];
    loop->mass2[b] = mass2;
    for (int k = 0; k < loop->count; k++) {
        if (k == a || k == b) continue;
        const real invariant = loop->invariant[a][k];
        loop->invariant[a][k] = loop->invariant[k][a] = loop->invariant[b][k];
        loop->invariant[b][k] = loop->invariant[k][b] = invariant;
    }
}

/* Whether a line is massless, and the momentum between it and another line is on that one's shell. */
static bool meets_on_shell(const Loop *loop, int line, int other) {
    return is_massless(loop, line) && c_equal(loop->mass2[other], c_real(loop->invariant[line][other]));
}

static bool arrange_collinear(Loop *loop) {
    for (int j = 1; j < loop->count; j++) {
        for (int i = 0; i < j; i++) {
            if (!is_massless(loop, j) || !meets_on_shell(loop, i, j)) continue;
            swap_lines(loop, 0, i);
            swap_lines(loop, 1, j);
            const int last = loop->count - 1;
            if (is_massless(loop, last)) swap_lines(loop, 2, last);
            /* The formulas let Y03 and Y12 of a box vanish, and Y02 of a triangle. */
            if (meets_on_shell(loop, 1, last) || (last == 3 && meets_on_shell(loop, 0, 2))) swap_lines(loop, 0, 1);
            return true;
        }
    }
    return false;
}

static bool arrange_soft(Loop *loop) {
    for (int i = 0; i < loop->count; i++) {
        int shells = 0;
        for (int j = 0; j < loop->count; j++) shells += j != i && meets_on_shell(loop, i, j);
        if (shells < 2) continue;
        swap_lines(loop, 0, i);
        if (loop->count == 3) return true;
        for (int j = 1; j < 3; j++)
            if (!meets_on_shell(loop, 0, j)) swap_lines(loop, j, 3);
        if (meets_on_shell(loop, 3, 2)) swap_lines(loop, 1, 2);
        return true;
    }
    return false;
}

static void read_loop(int line_count, const real *invariants, const cplx *masses2, Loop *loop) {
    loop->count = line_count;
    for (int i = 0; i < line_count; i++) loop->mass2[i] = masses2[i];
    const int legs = line_count > 2 ? line_count : line_count - 1;
    for (int i = 0; i < legs; i++) {
        const int next = i + 1 < line_count ? i + 1 : 0;
        loop->invariant[i][next] = loop->invariant[next][i] = invariants[i];
    }
    for (int i = 0; i < 2 && line_count == 4; i++)
        loop->invariant[i][i + 2] = loop->invariant[i + 2][i] = invariants[4 + i];
}

double massive_integral(int line_count, const real *invariants, const cplx *masses2, const real *mu2, double tolerated,
                        Laurent *result) {
    Loop loop;
    loop.inverse_mu2 = r_inv(*mu2);
    read_loop(line_count, invariants, masses2, &loop);
    if (line_count == 1) {
        *result = tadpole(&loop);
    } else if (line_count == 2) {
        *result = bubble(&loop);
    } else if (arrange_collinear(&loop)) {
        *result = collinear_integral(&loop);
    } else if (arrange_soft(&loop)) {
        *result = soft_integral(&loop);
    } else {
        const FiniteIntegral finite = finite_integral(line_count, invariants, masses2, tolerated);
        *result = (Laurent){c_zero(), c_zero(), finite.value};
        return finite.error;
    }
    return 0;
}
