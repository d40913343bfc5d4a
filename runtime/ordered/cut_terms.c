/* What the cuts above a cut take from it. SPDX-License-Identifier: MIT */
#include "reduction/reduction.h"

#define COEFFICIENT(slot) vc_spread(residue->coefficient[slot])

static inline vcplx coordinate(const Residue *residue, int axis, const vcplx l[4]) {
    const cplx *dual = residue->dual[axis];
    const vcplx first = vc_fma(vc_spread(dual[1]), l[1], vc_mul(vc_spread(dual[0]), l[0]));
    return vc_add(first, vc_fma(vc_spread(dual[3]), l[3], vc_mul(vc_spread(dual[2]), l[2])));
}

static inline vcplx box_residue(const Residue *residue, const vcplx l[4], const vcplx *mu2) {
    const vcplx y = coordinate(residue, 0, l), value = vc_fma(COEFFICIENT(1), y, COEFFICIENT(0));
    if (!mu2) return value;
    return vc_fma(vc_fma(COEFFICIENT(3), y, vc_fma(COEFFICIENT(4), *mu2, COEFFICIENT(2))), *mu2, value);
}

static inline vcplx triangle_residue(const Residue *residue, const vcplx l[4], const vcplx *mu2) {
    vcplx value = mu2 ? vc_fma(COEFFICIENT(7), *mu2, COEFFICIENT(0)) : COEFFICIENT(0);
#pragma GCC unroll 2
    for (int axis = 0; axis < 2; axis++) {
        const vcplx y = coordinate(residue, axis, l);
        const int first = 1 + 3 * axis;
        const vcplx linear = mu2 ? vc_fma(COEFFICIENT(8 + axis), *mu2, COEFFICIENT(first)) : COEFFICIENT(first);
        value = vc_fma(vc_fma(vc_fma(COEFFICIENT(first + 2), y, COEFFICIENT(first + 1)), y, linear), y, value);
    }
    return value;
}

static vcplx bubble_residue(const Residue *residue, const vcplx l[4], const vcplx *mu2) {
    const vcplx x = coordinate(residue, 0, l), y = coordinate(residue, 1, l);
    const vcplx z = coordinate(residue, 2, l);
    const vcplx with_x =
        vc_fma(COEFFICIENT(8), z, vc_fma(COEFFICIENT(7), y, vc_fma(COEFFICIENT(4), x, COEFFICIENT(1))));
    const vcplx with_y = vc_fma(COEFFICIENT(9), z, vc_fma(COEFFICIENT(5), y, COEFFICIENT(2)));
    const vcplx with_z = vc_fma(COEFFICIENT(6), z, COEFFICIENT(3));
    return vc_fma(with_x, x, vc_fma(with_y, y, vc_fma(with_z, z, vc_fma(COEFFICIENT(10), *mu2, COEFFICIENT(0)))));
}

static inline vcplx residue_at(const Residue *residue, Shape shape, const vcplx l[4], const vcplx *mu2) {
    switch (shape) {
    case PENTAGON:
        return vc_mul(vc_fma(COEFFICIENT(1), *mu2, COEFFICIENT(0)), *mu2);
    case BOX:
        return box_residue(residue, l, mu2);
    case BOX_4D:
        return box_residue(residue, l, NULL);
    case TRIANGLE:
        return triangle_residue(residue, l, mu2);
    case TRIANGLE_4D:
    case SPLIT_TRIANGLE_4D:
        return triangle_residue(residue, l, NULL);
    default:
        return bubble_residue(residue, l, mu2);
    }
}

static const Residue *residue_to_subtract(const Reduction *reduction, const Topology *source) {
    return residue_of(reduction, source)->is_zero ? NULL : residue_of(reduction, source);
}

static inline void add_term(Reduction *reduction, const Term *term) {
    const Topology *source = &reduction->table->topologies[term->topology];
    const Residue *residue = residue_to_subtract(reduction, source);
    if (!residue) return;
    for (int block = 0; block < reduction->block_count; block++) {
        const Sample *sample = &reduction->samples[block];
        /* An ordering never reverses a topology, and its residues see only directions transverse to the shift. */
        vcplx value = residue_at(residue, (Shape)source->shape, sample->l, &sample->mu2);
        for (int i = 0; i < term->uncut_count; i++)
            value = vc_mul(value, reduction->inverse_denominators[term->uncut[i] * MAX_SAMPLES + block]);
        reduction->values[block] = vc_sub(reduction->values[block], value);
    }
}

void add_terms(Reduction *reduction) {
    const Term *terms = reduction->table->terms + reduction->cut->first_term;
    for (int i = 0; i < reduction->cut->term_count; i++) add_term(reduction, &terms[i]);
}

bool cut_has_subtraction(const Reduction *reduction, int topology) {
    const CutTable *table = reduction->table;
    const Topology *cut = &table->topologies[topology];
    for (int i = 0; i < cut->term_count; i++) {
        const Topology *source = &table->topologies[table->terms[cut->first_term + i].topology];
        if (residue_to_subtract(reduction, source)) return true;
    }
    return false;
}
