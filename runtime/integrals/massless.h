/* What the massless integrals share. SPDX-License-Identifier: MIT
 *
 * Invariants are real, so a logarithm is a real one and a whole number of half turns, and every region is reached
 * with real functions alone. */
#ifndef CUTLER_MASSLESS_H
#define CUTLER_MASSLESS_H

#include "integrals/integrals.h"

/* Minus an invariant, or a product of such, with the phase that its -i0 gives it. */
typedef struct {
    vreal value;
    LaneWord half_turns;
} Scale;

NUMBER_INLINE Scale scale_of(vreal invariant) {
    return (Scale){v_neg(invariant), vw_select(v_is_positive(invariant), vw_from(-1), vw_from(0))};
}

NUMBER_INLINE Scale scale_product(Scale a, Scale b) {
    return (Scale){v_mul(a.value, b.value), a.half_turns + b.half_turns};
}

NUMBER_INLINE vreal angle_of(LaneWord half_turns) { return v_shift(v_pi(), half_turns); }

/* The mean slope of Li2(1 - exp(-u)) between two values of u within pi/3 of zero, given their sum and product. */
NUMBER_CALLED vreal dilog_series_slope(vreal sum, vreal product) {
    const vreal sum2 = v_square(sum), trace = v_sub(sum2, v_twice(product)), norm = v_square(product);
    vreal last = v_zero(), before = v_zero();
    for (int k = COMPLEX_DILOG_TERMS - 1; k >= 0; k--) {
        const vreal next = v_fma(trace, last, v_fnma(norm, before, v_from_parts(DILOG_COEFFICIENTS[k])));
        before = last;
        last = next;
    }
    const vreal first_terms = v_sub(v_from(1), v_half(v_half(sum)));
    return v_fma(v_half(v_add(trace, sum2)), last, v_fnma(norm, before, first_terms));
}

/* The four-mass box, from the products of opposite invariants; and minus the three-mass triangle, from its own. */
#define massless_finite CUTLER_VARIANT(massless_finite)
void massless_finite(const Scale scales[3], vcplx *result);

#endif
