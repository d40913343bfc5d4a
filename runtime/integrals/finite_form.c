/* The quadratic form of Feynman parameters, and its factors along an edge. SPDX-License-Identifier: MIT */
#include "integrals/finite_form.h"

void invariant_lines(int line_count, int k, int *first, int *second) {
    *first = k < line_count ? k : k - line_count;
    *second = k < line_count ? (k + 1 < line_count ? k + 1 : 0) : *first + 2;
}

void form_init(Form *form, int line_count, const real *invariants, const cplx *masses2) {
    form->line_count = line_count;
    for (int i = 0; i < line_count; i++) {
        form->mass2[i] = masses2[i];
        form->invariant[i][i] = r_zero();
        form->cayley[i][i] = c_twice(masses2[i]);
    }
    for (int k = 0; k < line_count * (line_count - 1) / 2; k++) {
        int i, j;
        invariant_lines(line_count, k, &i, &j);
        /* Near the heavier line's mass shell, the first difference is exact. */
        const real a = masses2[i].re, b = masses2[j].re;
        const real re = r_less(a, b) ? r_add(r_sub(b, invariants[k]), a) : r_add(r_sub(a, invariants[k]), b);
        form->invariant[i][j] = form->invariant[j][i] = invariants[k];
        form->cayley[i][j] = form->cayley[j][i] = c_make(re, r_add(masses2[i].im, masses2[j].im));
    }
}

void linear_factors(cplx constant, cplx slope, Factors *factors) {
    factors->power = c_is_zero(constant);
    factors->lead = factors->power ? slope : constant;
    factors->count = !factors->power && !c_is_zero(slope);
    factors->noise = 0;
    if (factors->count) factors->r[0] = lower_ratio(slope, constant);
}

/* The Kallen function, in the form that cancels less at a threshold. */
static cplx edge_discriminant(const Form *form, int i, int j) {
    const cplx split = c_sub(form->mass2[i], form->mass2[j]);
    if (8 * rough_size(split) > rough_size(form->mass2[i]))
        return c_fnma(form->cayley[i][i], form->cayley[j][j], c_square(form->cayley[i][j]));
    const cplx excess = c_sub(c_real(form->invariant[i][j]), c_add(form->cayley[i][i], form->cayley[j][j]));
    return c_fma_real(excess, form->invariant[i][j], c_square(split));
}

/* The integral has a square-root branch point at a threshold, where unequal masses cancel in the discriminant. */
static double threshold_noise(const Form *form, int i, int j, cplx root) {
    if (c_equal(form->mass2[i], form->mass2[j]) || !r_is_negative(form->cayley[i][j].re)) return 0;
    return TWO_PI * rough_size(form->cayley[i][j]) / rough_size(root);
}

/* The smaller r of an edge, given the aligned root of the discriminant. Above threshold, i0 lifts it. */
static Logged smaller_r(const Form *form, int from, int to, cplx root) {
    const cplx r = quotient(form->cayley[to][to], c_add(form->cayley[from][to], root));
    return (Logged){r, sided_log(r, !r_is_positive(root.re))};
}

static void massive_edge_factors(const Form *form, int from, int to, Factors *factors) {
    const bool equal_masses = c_equal(form->mass2[from], form->mass2[to]);
    factors->lead = form->mass2[from];
    factors->power = 0;
    factors->count = 2;
    factors->noise = 0;
    if (equal_masses && r_is_zero(form->invariant[from][to])) {
        factors->r[0] = factors->r[1] = (Logged){c_from(1, 0), c_zero()};
        return;
    }
    const cplx root = aligned_root(edge_discriminant(form, from, to), form->cayley[from][to]);
    const Logged smaller = smaller_r(form, from, to, root);
    const cplx log_product = equal_masses ? c_zero() : lower_ratio(form->mass2[to], form->mass2[from]).log;
    const cplx larger = quotient(c_add(form->cayley[from][to], root), form->cayley[from][from]);
    factors->r[0] = smaller;
    factors->r[1] = (Logged){larger, c_sub(log_product, smaller.log)};
    factors->noise = threshold_noise(form, from, to, root);
}

void edge_factors(const Form *form, int from, int to, Factors *factors) {
    if (c_is_zero(form->mass2[from])) {
        linear_factors(form->cayley[from][to], form->mass2[to], factors);
        factors->power++;
    } else if (c_is_zero(form->mass2[to])) {
        linear_factors(form->mass2[from], form->cayley[from][to], factors);
    } else {
        massive_edge_factors(form, from, to, factors);
    }
}

NullKind edge_null_kind(const Form *form, int near, int far) {
    if (r_is_zero(form->invariant[near][far])) return NULL_LIGHT_LIKE;
    const cplx middle = form->cayley[near][far];
    if (!on_real_axis(middle) || !r_is_positive(middle.re)) return NULL_GENERAL;
    if (r_is_negative(form->mass2[near].re) || r_is_negative(form->mass2[far].re)) return NULL_GENERAL;
    return r_is_negative(edge_discriminant(form, near, far).re) ? NULL_GENERAL : NULL_OUTSIDE;
}

void edge_null_vector(const Form *form, int near, int far, NullVector *null) {
    null->near = near;
    null->far = far;
    null->kind = edge_null_kind(form, near, far);
    null->noise = 0;
    if (null->kind == NULL_LIGHT_LIKE) {
        null->rho = (Logged){c_from(1, 0), c_zero()};
        null->slope = c_sub(form->mass2[far], form->mass2[near]);
        null->cofactor = form->mass2[far];
        return;
    }
    null->slope = aligned_root(edge_discriminant(form, near, far), form->cayley[near][far]);
    null->cofactor = c_half(c_add(form->cayley[near][far], null->slope));
    null->rho = smaller_r(form, near, far, null->slope);
    null->noise = threshold_noise(form, near, far, null->slope);
}
