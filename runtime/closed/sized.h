/* Numbers that carry a running bound on their rounding error. SPDX-License-Identifier: MIT */
#ifndef CUTLER_CLOSED_SIZED_H
#define CUTLER_CLOSED_SIZED_H

#include "closed/tables.h"
#include "number/number.h"

/* The error is about `size` times the working precision, to first order. */
typedef struct {
    real value, size;
} Sized;

NUMBER_OPERATION Sized sized_from(real value) { return (Sized){value, r_abs(value)}; }

NUMBER_OPERATION Sized sized_times(double factor, Sized a) {
    return (Sized){r_scale(a.value, factor), r_scale(a.size, __builtin_fabs(factor))};
}

/* sum + factor a */
NUMBER_OPERATION Sized sized_plus(Sized sum, double factor, Sized a) {
    return (Sized){r_fma(a.value, r_from(factor), sum.value), r_fma(a.size, r_from(__builtin_fabs(factor)), sum.size)};
}

NUMBER_OPERATION Sized sized_mul(Sized a, Sized b) {
    return (Sized){r_mul(a.value, b.value), r_fma(a.size, r_abs(b.value), r_mul(r_abs(a.value), b.size))};
}

NUMBER_OPERATION Sized sized_inverse(Sized a) {
    const real inverse = r_inv(a.value);
    return (Sized){inverse, r_mul(a.size, r_square(inverse))};
}

/* A part of a conj(b), where both are products of a few numbers. */
NUMBER_OPERATION Sized sized_interference(cplx a, cplx b, bool is_imaginary) {
    const cplx product = c_mul(a, c_conj(b));
    return (Sized){is_imaginary ? product.im : product.re, r_scale(c_size(product), 4)};
}

/* Kibble's form of the Gram determinant. */
static inline Sized gram_of(const Sized *invariants, const uint8_t leg_mass[CLOSED_LEGS]) {
    Sized sum = sized_mul(sized_mul(invariants[CHANNEL_S], invariants[CHANNEL_T]), invariants[CHANNEL_U]);
    for (int i = 0; i < CLOSED_LEGS; i++)
        for (int j = i + 1; j < CLOSED_LEGS; j++) {
            if (!leg_mass[i] || !leg_mass[j]) continue;
            const Sized pair = sized_mul(invariants[leg_mass[i]], invariants[leg_mass[j]]);
            sum = sized_plus(sum, -1, sized_mul(pair, invariants[i ^ j]));
            for (int k = j + 1; k < CLOSED_LEGS; k++)
                sum = sized_plus(sum, 2, sized_mul(pair, invariants[leg_mass[k]]));
        }
    return sum;
}

static inline Sized factor_value(Factor factor, const Sized *invariants, const uint8_t leg_mass[CLOSED_LEGS]) {
    const Sized a = invariants[factor.a];
    if (factor.kind == FACTOR_INVARIANT) return a;
    if (factor.kind == FACTOR_ROOT) return sized_from(r_sqrt(a.value));
    if (factor.kind == FACTOR_GRAM) return gram_of(invariants, leg_mass);
    const Sized b = invariants[factor.b], c = invariants[factor.c];
    if (factor.kind != FACTOR_KALLEN) return sized_plus(a, factor.kind == FACTOR_SHELL ? -1 : -4, b);
    const Sized excess = sized_plus(sized_plus(a, -1, b), -1, c);
    return sized_plus(sized_mul(excess, excess), -4, sized_mul(b, c));
}

/* Of any atom but a coupling. */
static inline cplx propagator_atom(Atom atom, const Sized *invariants, cplx mass2) {
    if (atom.kind == ATOM_OVER_REAL_MASS) return c_real(r_inv(mass2.re));
    return c_inv(atom.kind == ATOM_POLE ? c_sub(c_real(invariants[atom.channel].value), mass2) : mass2);
}

#endif
