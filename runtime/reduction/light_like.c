/* SPDX-License-Identifier: MIT
 *
 * On the cut, the first line carries (z - 1/2) k + x e1 + y e2, with unit vectors in space across k. The residues of
 * higher cuts fall like 1/z, so the bubble's is the polynomial part of the integrand at large z. Its z is a Feynman
 * parameter, spread evenly over [-1/2, 1/2], and x^2 and y^2 each give -m^2/2. */
#include "reduction/light_like.h"

enum { ORDERS = 3 };

/* The first terms of a series in 1/z. */
typedef struct {
    cplx at[ORDERS];
} Expansion;

typedef struct {
    const Reduction *reduction;
    const Topology *topology;
    int line; /* before the light-like corner */
    const Vector *k;
} Cut;

static Expansion times_linear(Expansion a, real constant, real slope) {
    for (int i = ORDERS - 1; i >= 0; i--) {
        a.at[i] = c_mul_real(a.at[i], constant);
        if (i) a.at[i] = c_fma_real(a.at[i - 1], slope, a.at[i]);
    }
    return a;
}

/* At l = z k + step, over z to the number of lines. Only monomials up to `depth` ranks below that count. */
static Expansion numerator_at(const Cut *cut, const Vector *step, int depth) {
    const Degrees degrees = cut->topology->degrees;
    const vcplx *numerator = cut->reduction->numerators + cut->topology->numerator / LANES;
    Expansion sum = {0};
    unsigned index = 0;
    for (int time = 0; time <= degrees.time_rank; time++)
        for (int space = 0; space <= degrees.rank - time; space++)
            for (int two = 0; two <= space; two++)
                for (int last = 0; last <= two; last++, index++) {
                    const int order = cut->topology->line_count - time - space;
                    if (order > depth) continue;
                    const int powers[4] = {time, space - two, two - last, last};
                    Expansion term = {0};
                    term.at[order] = coefficient_at(numerator, index);
                    if (cut->reduction->has_real_numerators) term.at[order].im = r_zero();
                    for (int mu = 0; mu < 4; mu++)
                        for (int i = 0; i < powers[mu]; i++) term = times_linear(term, cut->k->at[mu], step->at[mu]);
                    for (int i = 0; i < ORDERS; i++) sum.at[i] = c_add(sum.at[i], term.at[i]);
                }
    return sum;
}

/* The integrand over z^2: along k, or where `across` is given, the part of highest rank at z k + across. */
static Expansion integrand_at(const Cut *cut, const Vector *across) {
    const Reduction *reduction = cut->reduction;
    const Topology *topology = cut->topology;
    unsigned legs = 0;
    for (int i = 0; i < cut->line; i++) legs |= topology->corner[i];
    Vector centre;
    for (int mu = 0; mu < 4; mu++)
        centre.at[mu] = r_neg(r_add(r_half(cut->k->at[mu]), momentum_of(reduction, legs)->p.at[mu]));
    Expansion value = numerator_at(cut, across ? across : &centre, across ? 0 : ORDERS - 1);
    legs = topology->corner[cut->line];
    for (int i = 2; i < topology->line_count; i++) {
        legs |= topology->corner[(cut->line + i - 1) % topology->line_count];
        const Momentum *offset = momentum_of(reduction, legs);
        const real product = vector_dot(&offset->p, cut->k), inverse = r_inv(r_twice(product));
        const cplx mass_gap = c_sub(reduction->masses2[topology->mass[cut->line]],
                                    reduction->masses2[topology->mass[(cut->line + i) % topology->line_count]]);
        const cplx rest = across ? c_real(r_twice(vector_dot(&offset->p, across)))
                                 : c_add(mass_gap, c_real(r_sub(offset->square, product)));
        for (int j = 0; j < ORDERS; j++)
            value.at[j] = c_mul_real(j ? c_fnma(rest, value.at[j - 1], value.at[j]) : value.at[j], inverse);
    }
    return value;
}

/* The two directions across k are all three, less the one along it. */
static cplx coefficient_on(const Cut *cut, cplx mass2) {
    Vector direction;
    vector_scale(&direction, cut->k, r_inv(cut->k->at[0]));
    direction.at[0] = r_zero();
    cplx squares = c_neg(integrand_at(cut, &direction).at[2]);
    for (int axis = 1; axis < 4; axis++) {
        for (int mu = 1; mu < 4; mu++) direction.at[mu] = r_from(mu == axis);
        squares = c_add(squares, integrand_at(cut, &direction).at[2]);
    }
    const Expansion along = integrand_at(cut, NULL);
    return c_fnma(c_half(mass2), squares, c_fma_real(along.at[0], r_ratio(1, 12), along.at[2]));
}

static cplx coefficient_from_cuts(const Reduction *reduction, int mass) {
    const CutTable *table = reduction->table;
    cplx sum = c_zero();
    for (const Topology *topology = table->topologies; topology < table->topologies + table->topology_count;
         topology++) {
        const int count = topology->line_count, corners = topology->numerator < 0 ? 0 : count > 2 ? count : count - 1;
        for (int line = 0; line < corners; line++) {
            const Momentum *k = momentum_of(reduction, topology->corner[line]);
            if (topology->mass[line] == mass && topology->mass[(line + 1) % count] == mass &&
                __builtin_popcount(topology->corner[line]) == 1 && r_is_zero(k->square))
                sum = c_add(sum, coefficient_on(&(Cut){reduction, topology, line, &k->p}, reduction->masses2[mass]));
        }
    }
    return sum;
}

/* The integral may have had no coefficient, and so no value. */
static void add_to_coefficient(Reduction *reduction, int index, cplx more) {
    const Integral *integral = &reduction->table->integrals[index];
    const cplx mass2 = reduction->masses2[integral->mass[0]];
    reduction->coefficients[index].value = c_add(reduction->coefficients[index].value, more);
    reduction->massive(integral->line_count, (const real[1]){r_zero()}, (const cplx[2]){mass2, mass2}, &reduction->mu2,
                       0, &reduction->integrals[index]);
}

real split_by_light_like_cuts(Reduction *reduction, Series *loop) {
    const CutTable *table = reduction->table;
    real noise = r_zero();
    for (int tadpole = 0; tadpole < table->integral_count; tadpole++) {
        const int mass = table->integrals[tadpole].mass[0];
        for (int bubble = 0; table->integrals[tadpole].line_count == 1 && bubble < table->integral_count; bubble++) {
            const Integral *integral = &table->integrals[bubble];
            if (integral->line_count != 2 || integral->massive_legs || integral->mass[0] != mass ||
                integral->mass[1] != mass)
                continue;
            const cplx moved = c_sub(coefficient_from_cuts(reduction, mass), reduction->coefficients[bubble].value);
            add_to_coefficient(reduction, bubble, moved);
            add_to_coefficient(reduction, tadpole, c_neg(c_div(moved, reduction->masses2[mass])));
            loop->finite = c_sub(loop->finite, moved);
            reduction->rational.value = c_add(reduction->rational.value, moved);
            noise = r_fma(c_size(moved), r_from(2 * PRECISION_EPSILON), noise);
        }
    }
    return noise;
}
