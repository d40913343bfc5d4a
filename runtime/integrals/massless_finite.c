/* The function behind the three-mass triangle and the four-mass box. SPDX-License-Identifier: MIT
 *
 * Of three scales, a is the largest and b the smallest; u = b/a and v = c/a. With z z' = u, (1 - z)(1 - z') = v and
 * lambda = z - z', the root of Kallen's function,
 *
 *   a lambda I = 2 Li2(z) - 2 Li2(z') - log(u) d - i pi n_v e,   d = log|(1 - z')/(1 - z)|,   e = log|z/z'|
 *
 * for |u|, |v| <= 1. Here v has n_v half turns, and the last term gains -pi^2 n_u n_v when u has some too. */
#include "integrals/massless.h"

typedef struct {
    vreal u, v, log_u, log_v;
    vreal lambda; /* its modulus */
    vmask imaginary;
    vreal z, complement; /* z and 1 - z'; their real parts if lambda is imaginary */
    vreal d, e;          /* divided by i if lambda is imaginary */
} Roots;

static Scale select_scale(vmask which, Scale a, Scale b) {
    return (Scale){v_select(which, a.value, b.value), vw_select(which, a.half_turns, b.half_turns)};
}

static void order_by_size(Scale *larger, Scale *smaller) {
    const vmask swap = v_less(v_abs(larger->value), v_abs(smaller->value));
    const Scale first = select_scale(swap, *smaller, *larger);
    *smaller = select_scale(swap, *larger, *smaller);
    *larger = first;
}

/* The logarithm of the ratio of two roots, from the larger one, their difference and their product. */
static vreal log_root_ratio(vreal larger, vreal difference, vreal product) {
    const vreal excess = v_select(v_is_positive(product), v_mul(larger, difference), v_fma(larger, larger, product));
    return v_log1p(v_div(excess, v_abs(product)));
}

static void find_roots(vreal a, vreal b, vreal c, Roots *roots) {
    const vreal inverse = v_inv(a), u = v_mul(b, inverse), v = v_mul(c, inverse);
    const vreal sum = v_add(v_sub(a, c), b), mean = v_half(v_mul(sum, inverse));
    const vreal kallen = v_fnma(v_twice(a), v_twice(b), v_square(sum));
    const vreal lambda = v_select(v_is_zero(kallen), v_from(NEGLIGIBLE), v_mul(v_sqrt(v_abs(kallen)), v_abs(inverse)));
    const vmask imaginary = v_is_negative(kallen);
    const vreal half = v_half(lambda), shift = v_only_if(vm_not(imaginary), half);
    const vreal z = v_add(mean, shift), complement = v_add(v_sub(v_from(1), mean), shift);

    *roots = (Roots){u, v, v_log(v_abs(u)), v_log(v_abs(v)), lambda, imaginary, z, complement, v_zero(), v_zero()};
    if (!vm_all(imaginary)) {
        roots->d = log_root_ratio(complement, lambda, v);
        roots->e = log_root_ratio(z, lambda, u);
    }
    if (vm_any(imaginary)) {
        roots->d = v_select(imaginary, v_twice(v_atan2(half, complement)), roots->d);
        roots->e = v_select(imaginary, v_twice(v_atan2(half, z)), roots->e);
    }
}

/* The terms without half turns, as one divided difference, so that nothing cancels when lambda vanishes. */
static vreal close_roots(const Roots *roots) {
    const vreal d2 = v_neg_if(roots->imaginary, v_square(roots->d));
    const vreal product = v_half(v_half(v_sub(v_square(roots->log_v), d2)));
    return v_mul(roots->d, v_sub(v_twice(dilog_series_slope(v_neg(roots->log_v), product)), roots->log_u));
}

/* The same for real roots that lie well apart, through Li2(z') and Li2(1 - z). */
static vreal distant_roots(const Roots *roots) {
    const vreal log_z = v_half(v_add(roots->log_u, roots->e)), log_complement = v_half(v_add(roots->log_v, roots->d));
    const vreal log_x = v_sub(roots->log_u, log_z), log_y = v_sub(roots->log_v, log_complement);
    const vreal dilogs = v_add(v_dilog_from_logs(v_div(roots->u, roots->z), log_x, log_complement),
                               v_dilog_from_logs(v_div(roots->v, roots->complement), log_y, log_z));
    return v_fnma(roots->log_u, roots->log_v, v_twice(v_fma(log_x, log_y, v_sub(v_zeta2(), dilogs))));
}

void massless_finite(const Scale scales[3], vcplx *result) {
    Scale a = scales[0], b = scales[1], c = scales[2];
    order_by_size(&a, &b);
    order_by_size(&a, &c);
    order_by_size(&c, &b);
    Roots roots;
    find_roots(a.value, b.value, c.value, &roots);

    const vmask in_reach = vw_less(vw_abs(v_word(roots.log_v)) + v_word(roots.d), vw_from(2));
    const vmask close = vm_or(roots.imaginary, vm_and(v_is_positive(roots.v), in_reach));
    vcplx sum = vc_zero();
    if (vm_any(close)) sum.re = close_roots(&roots);
    if (!vm_all(close)) sum.re = v_select(close, sum.re, distant_roots(&roots));

    /* An imaginary lambda takes the sign that the phases of u and v give it. Only their product term can tell. */
    const vreal angle_u = angle_of(b.half_turns - a.half_turns), angle_v = angle_of(c.half_turns - a.half_turns);
    const vreal both = v_mul(angle_u, angle_v);
    sum.re = v_sub(sum.re, v_only_if(vm_not(roots.imaginary), both));
    sum.im = v_only_if(roots.imaginary, v_neg_if(v_is_negative(angle_u), both));
    sum.im = v_fnma(angle_u, roots.d, v_fnma(angle_v, roots.e, sum.im));

    /* With that term, lambda = 0 is a true singularity. */
    const vmask singular = vm_and(v_equal(roots.lambda, v_from(NEGLIGIBLE)), vm_not(v_is_zero(both)));
    *result = vc_mul_real(sum, v_inv(v_mul(a.value, v_only_if(vm_not(singular), roots.lambda))));
}
