/* Reducing one topology to those with one line less. SPDX-License-Identifier: MIT
 *
 * A factor l^mu of the numerator is replaced as in basis.h. The centre lowers the rank, a share cancels a line, and the
 * transverse part becomes a derivative in two more dimensions: a polynomial of the next level. At the end the constant
 * of level 0 is the coefficient of the scalar integral. With TRANSPOSED, the same steps turn scalar integrals into
 * tensor integrals. */
#ifndef CUTLER_REDUCTION_STEPS_H
#define CUTLER_REDUCTION_STEPS_H

#include "reduction/division.h"

#include <string.h>

/* A pentagon's centre is far if its squared length, in units of the collision energy, is above this. */
static const double FAR_CENTRE2 = 4;

typedef struct {
    const Replicas *replicas;
    const Topology *topology;
    const Term *terms; /* for each line, the topology without it */
    Basis basis;
} Step;

/* A polynomial with its real parts, and its imaginary parts that far beyond them. */
typedef struct {
    vreal *at;
    ptrdiff_t imaginary;
    Degrees degrees;
} Dividend;

static inline Dividend level_of(const Replicas *replicas, const Topology *topology, int level) {
    return (Dividend){replicas->real_parts + topology->place[level], replicas->imaginary, topology->reach[level]};
}

static inline Target target_in(const Step *step, Dividend sum) {
    return (Target){{sum.at, sum.degrees.rank}, NULL, false, step->replicas->reduction->quotient};
}

/* Its sum is null if that topology has no scale. */
NUMBER_INLINE Target without_line(const Step *step, int line, int level) {
    const Reduction *reduction = step->replicas->reduction;
    const Term *term = &step->terms[line];
    if (term->topology < 0) return (Target){{NULL, 0}, NULL, false, NULL};
    Target target = target_in(step, level_of(step->replicas, &reduction->table->topologies[term->topology], level));
    target.shift = term->shift ? &reduction->momenta[term->shift].p : NULL;
    target.is_reversed = term->is_reversed;
    return target;
}

typedef void Pass(const Target *target, vreal *room, vreal *in, Degrees degrees, const vreal *factor);

/* For a real factor. `imaginary` is the target's. */
NUMBER_INLINE void pass_both_parts(Pass *pass, Target target, ptrdiff_t imaginary, Dividend p, const vreal *factor) {
    pass(&target, target.room, p.at, p.degrees, factor);
    if (!imaginary) return;
    target.sum.at += imaginary;
    pass(&target, target.room, p.at + p.imaginary, p.degrees, factor);
}

/* For i times a factor of `count` entries. A transpose does not conjugate, so there the sign goes to the other part. */
static void pass_crosswise(Pass *pass, Target target, ptrdiff_t imaginary, Dividend p, const vreal *factor, int count) {
    vreal opposite[16];
    for (int i = 0; i < count; i++) opposite[i] = v_neg(factor[i]);
    pass(&target, target.room, p.at + p.imaginary, p.degrees, TRANSPOSED ? factor : opposite);
    target.sum.at += imaginary;
    pass(&target, target.room, p.at, p.degrees, TRANSPOSED ? opposite : factor);
}

NUMBER_INLINE void cancel_lines(const Step *step, int level, int line_count, bool has_complex_shares) {
    const Dividend p = level_of(step->replicas, step->topology, level);
    for (int line = 0; line < line_count && p.degrees.rank; line++) {
        const Target target = without_line(step, line, level);
        if (!target.sum.at) continue;
        pass_both_parts(pass_quotient, target, p.imaginary, p, step->basis.share[line].re);
        if (has_complex_shares) pass_crosswise(pass_quotient, target, p.imaginary, p, step->basis.share[line].im, 4);
    }
}

static void divide_level(const Step *step, int level) {
    const Dividend p = level_of(step->replicas, step->topology, level);
    if (step->basis.is_complex) {
        divide_at_complex((Layout){p.at, p.degrees.rank}, p.degrees.time_rank, p.imaginary, &step->basis.centre);
        return;
    }
    divide_at(p.at, p.degrees, step->basis.centre.re);
    if (p.imaginary) divide_at(p.at + p.imaginary, p.degrees, step->basis.centre.re);
}

static void spread_level(const Step *step, int level) {
    const Dividend p = level_of(step->replicas, step->topology, level);
    cancel_lines(step, level, step->topology->line_count, false);
    if (p.degrees.rank > 1)
        pass_both_parts(pass_gradient, target_in(step, level_of(step->replicas, step->topology, level + 1)),
                        p.imaginary, p, step->basis.transverse);
}

/* Passes a constant to the same level of the topologies with one line less. */
static void link_weights(const Step *step, vreal *constant, int level, int line_count) {
    for (int line = 0; line < line_count; line++) {
        vreal *other = without_line(step, line, level).sum.at;
        if (other) link_complex(other, constant, step->replicas->imaginary, step->basis.weight[line]);
    }
}

NUMBER_INLINE void divide_constant(vreal *constant, ptrdiff_t imaginary, vreal inverse) {
    constant[0] = v_mul(constant[0], inverse);
    if (imaginary) constant[imaginary] = v_mul(constant[imaginary], inverse);
}

/* The relation of basis.h. Its -2 eps meets the ultraviolet pole, 1/4 of a triangle and 1/24 of a box. */
static void link_lower_dimension(const Step *step, vreal *constant, int level) {
    const Replicas *replicas = step->replicas;
    const int line_count = step->topology->line_count;
    link_complex(level_of(replicas, step->topology, level - 1).at, constant, replicas->imaginary, step->basis.gap);
    link_weights(step, constant, level - 1, line_count);
    if (level == line_count - 2)
        link_complex(replicas->real_parts + RATIONAL_PLACE, constant, replicas->imaginary,
                     vc_spread(c_real(r_ratio(1, level == 1 ? 2 : 12))));
}

NUMBER_OPERATION void lower_dimensions(const Step *step) {
    FOR_FALLING (level, 1, MAX_LEVELS) {
        if (level >= step->topology->level_count) continue;
        const Dividend p = level_of(step->replicas, step->topology, level);
        const vreal inverse = v_spread(r_ratio(1, 3 + 2 * level - step->topology->line_count));
        IN_ORDER(divide_constant(p.at, p.imaginary, inverse), link_lower_dimension(step, p.at, level));
    }
}

NUMBER_OPERATION void lower_ranks(const Step *step) {
    FOR_RISING (level, 0, MAX_LEVELS - 1) {
        if (level < step->topology->level_count && step->topology->reach[level].rank)
            IN_ORDER(divide_level(step, level), spread_level(step, level));
    }
}

/* Passes on all of p but its constant. The centre's part is multiplied by 1 written as a sum of the five denominators,
 * whose factors are the weights plus share_i.l / gap; in a box, that last term is transverse. */
NUMBER_OPERATION void pass_without_gram(const Step *step, Dividend p) {
    const Basis *basis = &step->basis;
    const ptrdiff_t imaginary = step->replicas->imaginary;
    const bool is_complex = basis->is_complex || !vm_all(v_is_zero(basis->gap.im));
    const vcplx inverse_gap = vc_inv(basis->gap);
    for (int line = 0; line < 5; line++) {
        LaneVector share;
        vreal slope[2][16];
        FOR_EACH_COMPONENT (mu) {
            const vcplx centre = vc_make(basis->centre.re[mu], basis->is_complex ? basis->centre.im[mu] : v_zero());
            const vcplx sum = vc_fma(centre, basis->weight[line], vc_real(basis->share[line].re[mu]));
            const vcplx scaled = vc_mul(centre, inverse_gap);
            share.re[mu] = sum.re, share.im[mu] = sum.im;
            FOR_EACH_COMPONENT (nu) {
                slope[0][4 * mu + nu] = v_mul(scaled.re, basis->share[line].re[nu]);
                if (is_complex) slope[1][4 * mu + nu] = v_mul(scaled.im, basis->share[line].re[nu]);
            }
        }
        const Target target = without_line(step, line, 0);
        pass_both_parts(pass_quotient, target, imaginary, p, share.re);
        if (is_complex) pass_crosswise(pass_quotient, target, imaginary, p, share.im, 4);
        if (p.degrees.rank < 2) continue;
        pass_both_parts(pass_gradient, without_line(step, line, 1), imaginary, p, slope[0]);
        if (is_complex) pass_crosswise(pass_gradient, without_line(step, line, 1), imaginary, p, slope[1], 16);
    }
}

static void pass_centre(const Step *step, Dividend p, Dividend rest) {
    pass_both_parts(pass_quotient, target_in(step, rest), rest.imaginary, p, step->basis.centre.re);
    if (step->basis.is_complex)
        pass_crosswise(pass_quotient, target_in(step, rest), rest.imaginary, p, step->basis.centre.im, 4);
}

/* Each power of the centre costs one of the volume that the corners span. Where that is small, only the first is
 * divided by it; taking that one too would raise the ranks of the boxes. */
NUMBER_OPERATION void lower_far_pentagon(const Step *step) {
    vreal *storage = step->replicas->reduction->quotient + largest_quotient();
    const Dividend p = level_of(step->replicas, step->topology, 0);
    const Degrees degrees = degrees_divided(p.degrees);
    const Dividend rest = {storage, p.imaginary ? monomial_count(degrees) : 0, degrees};
    memset(storage, 0, (size_t)(monomial_count(degrees) + rest.imaginary) * sizeof *storage);
    cancel_lines(step, 0, 5, false);
    if (!TRANSPOSED) pass_centre(step, p, rest);
    pass_without_gram(step, rest);
    link_once(p.at, rest.at);
    if (p.imaginary) link_once(p.at + p.imaginary, rest.at + rest.imaginary);
    if (TRANSPOSED) pass_centre(step, p, rest);
}

static void lower_near_pentagon(const Step *step) { IN_ORDER(divide_level(step, 0), cancel_lines(step, 0, 5, false)); }

#if CUTLER_BATCH && TRANSPOSED
/* Both ways only add to the pentagon's own tensors, so each lane can pick its result. */
static void lower_mixed_pentagon(const Step *step, vmask is_far) {
    const Dividend p = level_of(step->replicas, step->topology, 0);
    const int count = monomial_count(p.degrees);
    vreal *other = step->replicas->reduction->quotient + largest_quotient() + 2 * LARGEST_PENTAGON_QUOTIENT;
    memcpy(other, p.at, (size_t)count * sizeof *other);
    memcpy(other + count, p.at + p.imaginary, (size_t)count * sizeof *other);
    lower_far_pentagon(step);
    for (int part = 0; part <= (p.imaginary != 0); part++)
        for (int m = 0; m < count; m++) {
            const vreal far = p.at[part * p.imaginary + m];
            p.at[part * p.imaginary + m] = other[part * count + m];
            other[part * count + m] = far;
        }
    lower_near_pentagon(step);
    for (int part = 0; part <= (p.imaginary != 0); part++)
        for (int m = 0; m < count; m++)
            p.at[part * p.imaginary + m] = v_select(is_far, other[part * count + m], p.at[part * p.imaginary + m]);
}
#elif CUTLER_BATCH
/* Each way gets zeros in the other's lanes, so that no event's result depends on its neighbours. */
static void lower_mixed_pentagon(const Step *step, vmask is_far) {
    const Dividend p = level_of(step->replicas, step->topology, 0);
    const int count = monomial_count(p.degrees), parts = p.imaginary ? 2 : 1;
    vreal *near = step->replicas->reduction->quotient + largest_quotient() + 2 * LARGEST_PENTAGON_QUOTIENT;
    for (int part = 0; part < parts; part++)
        for (int m = 0; m < count; m++) {
            vreal *own = &p.at[part * p.imaginary + m];
            near[part * count + m] = v_only_if(vm_not(is_far), *own);
            *own = v_only_if(is_far, *own);
        }
    lower_far_pentagon(step);
    const vreal far_constant[2] = {p.at[0], p.at[p.imaginary]};
    for (int part = 0; part < parts; part++)
        memcpy(p.at + part * p.imaginary, near + part * count, (size_t)count * sizeof *near);
    lower_near_pentagon(step);
    for (int part = 0; part < parts; part++)
        p.at[part * p.imaginary] = v_select(is_far, far_constant[part], p.at[part * p.imaginary]);
}
#endif

static void lower_pentagon(const Step *step) {
    real length2 = r_zero();
    FOR_EACH_COMPONENT (mu) {
        const real component = load_real_lane(&step->basis.centre.re[mu], 0);
        length2 = r_fma(component, component, length2);
    }
    const mask is_far = m_and(m_from(step->topology->reach[0].rank > 2), r_less(r_from(FAR_CENTRE2), length2));
    if (m_all(is_far))
        lower_far_pentagon(step);
    else if (!m_any(is_far))
        lower_near_pentagon(step);
#if CUTLER_BATCH
    else
        lower_mixed_pentagon(step, is_far);
#endif
}

/* Contracts the numerator with k, with k k and with the metric. */
static void contract_bubble(const Step *step, vreal *const form[FORM_COUNT]) {
    static const double METRIC[4] = {1, -1, -1, -1};
    const Dividend p = level_of(step->replicas, step->topology, 0);
    vreal k[4];
    lane_momentum(step->replicas, step->topology->corner[0], k);
    for (int part = 0; part <= (p.imaginary != 0); part++) {
        const Layout in = {p.at + part * p.imaginary, p.degrees.rank};
        const ptrdiff_t own = part * p.imaginary;
        FOR_ANY_ORDER (mu, 4) {
            if (!mu && !p.degrees.time_rank) continue;
            const Powers m = raised((Powers){0, 0, 0, 0}, mu, 1);
            link_real(form[FORM_B1] + own, coefficient_in(in, m), k[mu]);
            if (in.rank < 2) continue;
            FOR_UP (nu, mu, 4) {
                if (!nu && p.degrees.time_rank < 2) continue;
                vreal *coefficient = coefficient_in((Layout){in.at, 2}, raised(m, nu, 1));
                link_real(form[FORM_B11] + own, coefficient, v_mul(k[mu], k[nu]));
                if (mu == nu) link_real(form[FORM_B00] + own, coefficient, v_from(METRIC[mu]));
            }
        }
    }
}

NUMBER_OPERATION void link_forms(const Step *step, vreal *const form[FORM_COUNT]) {
    BubbleTerm terms[MAX_BUBBLE_TERMS];
    const int count = bubble_terms(step->replicas, step->topology, terms);
    for (int i = 0; i < count; i++) {
        const BubbleTerm *term = &terms[TRANSPOSED ? count - 1 - i : i];
        if (form[term->part]) link_complex(form[term->part], form[term->form], step->replicas->imaginary, term->factor);
    }
}

NUMBER_OPERATION void lower_bubble(const Step *step) {
    const Replicas *replicas = step->replicas;
    vreal *forms = level_of(replicas, step->topology, 1).at;
    vreal *const form[FORM_COUNT] = {forms + 1,
                                     forms + 2,
                                     forms,
                                     level_of(replicas, step->topology, 0).at,
                                     without_line(step, 0, 0).sum.at,
                                     without_line(step, 1, 0).sum.at,
                                     replicas->real_parts + RATIONAL_PLACE};
    IN_ORDER(contract_bubble(step, form), link_forms(step, form));
}

static void reduce_topology(const Replicas *replicas, const Topology *topology) {
    if (!topology->term_count) return;
    Step step;
    step.replicas = replicas;
    step.topology = topology;
    step.terms = replicas->reduction->table->terms + topology->first_term;
    if (topology->line_count == 2) {
        lower_bubble(&step);
        return;
    }
    basis_of(replicas, topology, &step.basis);
    vreal *constant = level_of(replicas, topology, 0).at;
    if (topology->line_count < 5) {
        IN_ORDER(lower_ranks(&step), lower_dimensions(&step));
    } else if (topology->line_count == 5) {
        IN_ORDER(lower_pentagon(&step), link_weights(&step, constant, 0, 5));
    } else {
        cancel_lines(&step, 0, FOLDED_LINES, step.basis.is_complex);
        link_weights(&step, constant, 0, FOLDED_LINES);
    }
}

#endif
