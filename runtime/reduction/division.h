/* Dividing polynomials by the loop momentum, and shifting them. SPDX-License-Identifier: MIT
 *
 * Every operation is a sequence of links, each of which adds a multiple of one coefficient to another. A file that
 * defines TRANSPOSED as 1 gets the same links in the opposite order and direction. */
#ifndef CUTLER_REDUCTION_DIVISION_H
#define CUTLER_REDUCTION_DIVISION_H

#include "reduction/basis.h"

#define FOR_ANY_ORDER(i, end) UNROLLED for (int i = 0; i < (end); i++)
#define FOR_UP(i, first, end) UNROLLED for (int i = (first); i < (end); i++)
#define FOR_DOWN(i, first, end) UNROLLED for (int i = (end)-1; i >= (first); i--)
#define FOR_DEGREE(m, degree) UNROLLED_LONG for (int m = block_size((degree)-1); m < block_size(degree); m++)
#if TRANSPOSED
#define FOR_RISING FOR_DOWN
#define FOR_FALLING FOR_UP
#define IN_ORDER(first, second) ((second), (first))
#else
#define FOR_RISING FOR_UP
#define FOR_FALLING FOR_DOWN
#define IN_ORDER(first, second) ((first), (second))
#endif

/* Real or imaginary parts, in the layout of monomials.h for this rank. */
typedef struct {
    vreal *at;
    int rank;
} Layout;

NUMBER_INLINE void link_real(vreal *to, vreal *from, vreal factor) {
    if (TRANSPOSED)
        *from = v_fma(factor, *to, *from);
    else
        *to = v_fma(factor, *from, *to);
}

NUMBER_INLINE void link_once(vreal *to, vreal *from) {
    if (TRANSPOSED)
        *from = v_add(*to, *from);
    else
        *to = v_add(*from, *to);
}

/* `imaginary` is the distance from a real part to its imaginary part, or 0 if all is real. */
NUMBER_OPERATION void link_complex(vreal *to, vreal *from, ptrdiff_t imaginary, vcplx factor) {
    vreal *sum = TRANSPOSED ? from : to;
    const vreal *term = TRANSPOSED ? to : from;
    if (imaginary) {
        const vcplx total = vc_fma(factor, vc_make(*term, term[imaginary]), vc_make(*sum, sum[imaginary]));
        *sum = total.re, sum[imaginary] = total.im;
    } else {
        *sum = v_fma(factor.re, *term, *sum);
    }
}

/* A monomial: its power of l^0, and its degrees in l^1 l^2 l^3, in l^2 l^3, and in l^3. */
typedef struct {
    int time, space, last_two, last;
} Powers;

NUMBER_INLINE vreal *coefficient_in(Layout layout, Powers m) {
    return layout.at + block_start(layout.rank, m.time) + block_size(m.space - 1) + m.last_two * (m.last_two + 1) / 2 +
           m.last;
}

/* Times l^mu to a power. */
NUMBER_INLINE Powers raised(Powers m, int mu, int power) {
    return (Powers){m.time + (mu == 0) * power, m.space + (mu > 0) * power, m.last_two + (mu > 1) * power,
                    m.last + (mu > 2) * power};
}

/* A polynomial is its constant plus sum_mu l^mu Q_mu, where each monomial goes to the first component that divides it.
 * QUOTIENT is sum factor^mu Q_mu, and GRADIENT is sum factor^(mu nu) dQ_mu/dl^nu. */
typedef enum { QUOTIENT, COMPLEX_QUOTIENT, GRADIENT } Derived;

typedef struct {
    Derived kind;
    const vreal *factor, *imaginary_factor;
    ptrdiff_t imaginary;
} Derivation;

NUMBER_INLINE void derive_monomial(Layout out, Layout in, Derivation how, Powers m, int mu) {
    vreal *from = coefficient_in(in, raised(m, mu, 1));
    if (how.kind == QUOTIENT) link_real(coefficient_in(out, m), from, how.factor[mu]);
    if (how.kind == COMPLEX_QUOTIENT)
        link_complex(coefficient_in(out, m), from, how.imaginary, vc_make(how.factor[mu], how.imaginary_factor[mu]));
    if (how.kind != GRADIENT) return;
    const int power[4] = {m.time, m.space - m.last_two, m.last_two - m.last, m.last};
    FOR_ANY_ORDER (nu, 4) {
        const vreal factor = how.factor[4 * mu + nu];
        if (power[nu])
            link_real(coefficient_in(out, raised(m, nu, -1)), from,
                      power[nu] > 1 ? v_scale(factor, power[nu]) : factor);
    }
}

NUMBER_INLINE void derive_in_time(Layout out, Layout in, int time_rank, Derivation how) {
    FOR_FALLING (time, 0, in.rank) {
        if (time >= time_rank) continue;
        FOR_ANY_ORDER (space, in.rank - time)
            FOR_ANY_ORDER (two, space + 1)
                FOR_ANY_ORDER (last, two + 1) derive_monomial(out, in, how, (Powers){time, space, two, last}, 0);
    }
}

NUMBER_INLINE void derive_in_space(Layout out, Layout in, Derivation how) {
    FOR_FALLING (space, 0, in.rank) {
        FOR_ANY_ORDER (two, space + 1)
            FOR_ANY_ORDER (last, two + 1) derive_monomial(out, in, how, (Powers){0, space, two, last}, 1);
        FOR_ANY_ORDER (last, space + 1) derive_monomial(out, in, how, (Powers){0, space, space, last}, 2);
        derive_monomial(out, in, how, (Powers){0, space, space, space}, 3);
    }
}

/* From the top down, so that with `out` equal to `in` what is added is divided again. */
NUMBER_INLINE void derive(Layout out, Layout in, int time_rank, Derivation how) {
    IN_ORDER(derive_in_time(out, in, time_rank, how), derive_in_space(out, in, how));
}

/* p(l) becomes p(l + step) for one component in space, by repeated synthetic division. */
NUMBER_INLINE void shift_in_space(Layout p, int time, int mu, vreal step) {
    const int rank = p.rank - time;
    FOR_ANY_ORDER (a, rank)
        FOR_ANY_ORDER (b, rank - a) {
            const Powers base = raised(raised((Powers){time, 0, 0, 0}, mu % 3 + 1, a), (mu + 1) % 3 + 1, b);
            FOR_RISING (lowest, 0, rank - a - b)
                FOR_FALLING (power, lowest, rank - a - b)
                    link_real(coefficient_in(p, raised(base, mu, power)),
                              coefficient_in(p, raised(base, mu, power + 1)), step);
        }
}

/* p(l) becomes p(l - shift). */
NUMBER_INLINE void shift_polynomial(Layout p, int time_rank, const Vector *shift) {
    vreal step[4];
    FOR_EACH_COMPONENT (mu) step[mu] = v_spread(r_neg(shift->at[mu]));
    FOR_ANY_ORDER (time, p.rank) {
        if (time > time_rank) break;
        FOR_UP (mu, 1, 4) shift_in_space(p, time, mu, step[mu]);
    }
    FOR_RISING (lowest, 0, p.rank)
        FOR_FALLING (time, lowest, p.rank) {
            if (time >= time_rank) continue;
            vreal *lower = p.at + block_start(p.rank, time), *upper = p.at + block_start(p.rank, time + 1);
            FOR_ANY_ORDER (space, p.rank - time)
                FOR_DEGREE (m, space) link_real(lower + m, upper + m, step[0]);
        }
}

/* Adds p(l), or p(-l). */
NUMBER_INLINE void add_polynomial(Layout sum, Layout p, int time_rank, bool is_reversed) {
    const vreal sign = v_from(is_reversed ? -1 : 1);
    FOR_ANY_ORDER (time, p.rank + 1) {
        if (time > time_rank) break;
        vreal *to = sum.at + block_start(sum.rank, time), *from = p.at + block_start(p.rank, time);
        FOR_ANY_ORDER (space, p.rank - time + 1)
            FOR_DEGREE (m, space) {
                if ((time + space) % 2)
                    link_real(to + m, from + m, sign);
                else
                    link_once(to + m, from + m);
            }
    }
}

/* Where a derived polynomial goes, and how the loop momentum there is related to the source's. */
typedef struct {
    Layout sum;
    const Vector *shift; /* or null */
    bool is_reversed;
    vreal *room; /* for the polynomial on its way */
} Target;

NUMBER_INLINE void deliver(const Target *target, Layout p, int time_rank) {
    if (TRANSPOSED) add_polynomial(target->sum, p, time_rank, target->is_reversed);
    if (target->shift) shift_polynomial(p, time_rank, target->shift);
    if (!TRANSPOSED) add_polynomial(target->sum, p, time_rank, target->is_reversed);
}

NUMBER_INLINE void pass_on(const Target *target, vreal *storage, Layout in, int time_rank, Derivation how) {
    const Layout derived = {storage, in.rank - (how.kind == GRADIENT ? 2 : 1)};
    const int lower = time_rank - (time_rank > 0), derived_time_rank = lower < derived.rank ? lower : derived.rank;
    FOR_ANY_ORDER (time, derived.rank + 1) {
        if (time > derived_time_rank) break;
        FOR_ANY_ORDER (space, derived.rank - time + 1)
            FOR_DEGREE (m, space) storage[block_start(derived.rank, time) + m] = v_zero();
    }
    IN_ORDER(derive(derived, in, time_rank, how), deliver(target, derived, derived_time_rank));
}

/* The common ranks get straight-line code. */
#define HAS_OWN_CODE(degrees, own) (IS_UNROLLED && (degrees).rank == (own))

NUMBER_CALLED void pass_quotient(const Target *restrict target, vreal *restrict room, vreal *restrict in,
                                 Degrees degrees, const vreal *restrict factor) {
    const Derivation how = {QUOTIENT, factor, NULL, 0};
    if (HAS_OWN_CODE(degrees, 1))
        pass_on(target, room, (Layout){in, 1}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 2))
        pass_on(target, room, (Layout){in, 2}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 3))
        pass_on(target, room, (Layout){in, 3}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 4))
        pass_on(target, room, (Layout){in, 4}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 5))
        pass_on(target, room, (Layout){in, 5}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 6) && degrees.time_rank <= 1)
        pass_on(target, room, (Layout){in, 6}, degrees.time_rank > 0, how);
    else if (degrees.rank > 0)
        pass_on(target, room, (Layout){in, degrees.rank}, degrees.time_rank, how);
}

/* Up to rank 4. */
NUMBER_CALLED void pass_gradient(const Target *restrict target, vreal *restrict room, vreal *restrict in,
                                 Degrees degrees, const vreal *restrict factor) {
    const Derivation how = {GRADIENT, factor, NULL, 0};
    if (HAS_OWN_CODE(degrees, 2))
        pass_on(target, room, (Layout){in, 2}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 3))
        pass_on(target, room, (Layout){in, 3}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 4))
        pass_on(target, room, (Layout){in, 4}, degrees.time_rank, how);
    else if (!IS_UNROLLED && degrees.rank > 1)
        pass_on(target, room, (Layout){in, degrees.rank}, degrees.time_rank, how);
}

/* Turns p into p(centre) + sum_mu (l - centre)^mu Q_mu, in place. Up to rank 5. */
NUMBER_CALLED void divide_at(vreal *restrict p, Degrees degrees, const vreal *restrict centre) {
    const Derivation how = {QUOTIENT, centre, NULL, 0};
    if (HAS_OWN_CODE(degrees, 1))
        derive((Layout){p, 1}, (Layout){p, 1}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 2))
        derive((Layout){p, 2}, (Layout){p, 2}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 3))
        derive((Layout){p, 3}, (Layout){p, 3}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 4))
        derive((Layout){p, 4}, (Layout){p, 4}, degrees.time_rank, how);
    else if (HAS_OWN_CODE(degrees, 5))
        derive((Layout){p, 5}, (Layout){p, 5}, degrees.time_rank, how);
    else if (!IS_UNROLLED)
        derive((Layout){p, degrees.rank}, (Layout){p, degrees.rank}, degrees.time_rank, how);
}

NUMBER_CALLED void divide_at_complex(Layout p, int time_rank, ptrdiff_t imaginary, const LaneVector *centre) {
    derive(p, p, time_rank, (Derivation){COMPLEX_QUOTIENT, centre->re, centre->im, imaginary});
}

#endif
