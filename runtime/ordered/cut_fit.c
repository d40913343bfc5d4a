/* Sampling a cut and fitting its residue. SPDX-License-Identifier: MIT */
#include "reduction/reduction.h"

void residues_take_scratch(Reduction *reduction, const CutTable *table, Scratch *scratch) {
    reduction->table = table;
    reduction->residues = scratch_take(scratch, table->topology_count - table->first_cut, sizeof(Residue));
    reduction->inverse_denominators =
        scratch_take(scratch, table->momentum_count * table->mass_count * MAX_SAMPLES, sizeof(vcplx));
    reduction->coefficients = scratch_take(scratch, table->integral_count, sizeof(Coefficient));
    reduction->integrals = scratch_take(scratch, table->integral_count, sizeof(Series));
}

void reduction_clear(Reduction *reduction) {
    const CutTable *table = reduction->table;
    const Coefficient zero = {c_zero(), r_zero()};
    for (int i = 0; i < table->topology_count - table->first_cut; i++) reduction->residues[i].is_zero = true;
    for (int i = 0; i < table->integral_count; i++) reduction->coefficients[i] = zero;
    reduction->rational = zero;
}

static inline vreal table_entry(const double *first, size_t stride) {
    const double parts[4] = {first[0], first[stride], first[2 * stride], first[3 * stride]};
    return v_from_parts(parts);
}

static inline vcplx table_block(const double *table, int row_count, int row, int block) {
    const size_t stride = (size_t)row_count * 2 * MAX_SAMPLES;
    const double *first = table + (ptrdiff_t)row * 2 * MAX_SAMPLES + block;
    return vc_make(table_entry(first, stride), table_entry(first + MAX_SAMPLES, stride));
}

static void place_sample(const Reduction *reduction, const Sampling *sampling, int block, Sample *sample) {
    const Frame *frame = &reduction->frame;
    vcplx y[MAX_AXES], length2 = vc_zero();
    FOR_EACH_COMPONENT (mu) sample->l[mu] = vc_spread(frame->centre[mu]);
    for (int i = 0; i < sampling->axis_count; i++) {
        y[i] = table_block(sampling->points, sampling->axis_count, i, block);
        FOR_EACH_COMPONENT (mu) sample->l[mu] = vc_fma(vc_spread(frame->axis[i][mu]), y[i], sample->l[mu]);
        if (reduction->cut->shape == TRIANGLE)
            length2 = i ? vc_mul(y[0], y[1]) : length2;
        else
            length2 = vc_fma(y[i], y[i], length2);
    }
    if (reduction->cut->shape == PENTAGON) {
        sample->mu2 = vc_spread(frame->mu2);
    } else if (reduction->cut->shape < BOX_4D) {
        sample->mu2 = vc_fnma_real(length2, v_spread(frame->radius2), vc_spread(frame->mu2));
    }
}

/* On the cut, an uncut denominator differs from line 0's, which is zero, by a term linear in l. */
static void invert_denominator(const Reduction *reduction, UncutLine line) {
    const Momentum *offset = momentum_of(reduction, line.legs);
    const cplx mass_gap = c_sub(reduction->masses2[reduction->cut->mass[0]], reduction->masses2[line.mass]);
    const vcplx constant = vc_spread(c_add(mass_gap, c_real(offset->square)));
    vcplx *inverse = inverse_denominator(reduction, line.legs, line.mass);
    for (int block = 0; block < reduction->block_count; block++) {
        const vcplx *l = reduction->samples[block].l;
        vcplx product = vc_mul_real(l[0], v_spread(offset->p.at[0]));
#pragma GCC unroll 3
        for (int mu = 1; mu < 4; mu++) product = vc_fnma_real(l[mu], v_spread(offset->p.at[mu]), product);
        inverse[block] = vc_inv(vc_fma_real(product, v_from(2), constant));
    }
}

void cut_sample(Reduction *reduction, int topology) {
    const CutTable *table = reduction->table;
    const Topology *cut = reduction->cut = &table->topologies[topology];
    const Sampling *sampling = table->samplings[cut->sampling];
    frame_of_cut(reduction, &reduction->frame, residue_of(reduction, cut));
    reduction->block_count = sampling->point_count;
    for (int block = 0; block < reduction->block_count; block++) {
        place_sample(reduction, sampling, block, &reduction->samples[block]);
        reduction->values[block] = vc_zero();
    }
    for (int i = 0; i < cut->uncut_count; i++) invert_denominator(reduction, table->uncut[cut->first_uncut + i]);
}

/* Fills in the polynomial's coefficients, and returns their noise. */
static real fit_polynomial(const Reduction *reduction, cplx *coefficient) {
    const Sampling *sampling = reduction->table->samplings[reduction->cut->sampling];
    const int row_count = sampling->coefficient_count + sampling->spare_count;
#pragma GCC unroll 11
    for (int slot = 0; slot < MAX_COEFFICIENTS; slot++) coefficient[slot] = c_zero();
    real noise = r_zero();
    for (int row = 0; row < row_count; row++) {
        vcplx sum = vc_mul(table_block(sampling->inverse, row_count, row, 0), reduction->values[0]);
        for (int block = 1; block < reduction->block_count; block++)
            sum = vc_fma(table_block(sampling->inverse, row_count, row, block), reduction->values[block], sum);
        if (row < sampling->coefficient_count)
            coefficient[sampling->slot[row]] = sum;
        else
            noise = r_add(noise, c_size(sum));
    }
    return noise;
}

/* What a residue gives on integration: its scalar integral's coefficient, and its rational part with the factor by
 * which noise enters that. */
typedef struct {
    cplx scalar, rational;
    real rational_gain;
} Integrated;

/* Any multiple of mu^2 or mu^4 integrates to zero. As the Gram determinant vanishes, mu^2 on the cut diverges, and the
 * higher power keeps the residue small where the lower cuts subtract it. */
static void rewrite_pentagon(cplx *c, const Frame *frame) {
    const real offset = r_neg_if(r_is_negative(frame->mu2.re), frame->radius2);
    c[1] = c_div(c[0], c_mul(frame->mu2, c_add(frame->mu2, c_real(offset))));
    c[0] = c_mul_real(c[1], offset);
}

/* In these three, a squared length along the axes is at_zero + slope mu^2. */

static Integrated rewrite_box(cplx *c, cplx at_zero, real slope) {
    const cplx quartic = c_mul_real(c[4], r_square(slope)), half_way = c_fma(c[4], at_zero, c[2]);
    c[0] = c_fma(half_way, at_zero, c[0]);
    c[1] = c_fma(c[3], at_zero, c[1]);
    c[2] = c_mul_real(c_fma(c[4], at_zero, half_way), slope);
    c[3] = c_mul_real(c[3], slope);
    c[4] = quartic;
    return (Integrated){c[0], c_mul_real(quartic, r_ratio(-1, 6)), r_scale(r_square(slope), 1.0 / 6)};
}

static Integrated rewrite_triangle(cplx *c, cplx at_zero, real slope) {
    static const int without_uv[3] = {0, 1, 4};
    for (int i = 0; i < 3; i++) {
        c[without_uv[i]] = c_fma(c[7 + i], at_zero, c[without_uv[i]]);
        c[7 + i] = c_mul_real(c[7 + i], slope);
    }
    return (Integrated){c[0], c_half(c[7]), r_half(r_abs(slope))};
}

static Integrated rewrite_bubble(const Reduction *reduction, cplx *c, cplx at_zero, real slope) {
    const Topology *cut = reduction->cut;
    cplx mean = c_zero();
    for (int i = 0; i < 3; i++) mean = c_add(mean, c[4 + i]);
    mean = c_mul_real(mean, r_ratio(1, 3));
    for (int i = 0; i < 3; i++) c[4 + i] = c_sub(c[4 + i], mean);
    c[0] = c_fma(mean, at_zero, c[0]);
    c[10] = c_mul_real(mean, slope);
    const real k2 = momentum_of(reduction, cut->corner[0])->square;
    const cplx masses2 = c_add(reduction->masses2[cut->mass[0]], reduction->masses2[cut->mass[1]]);
    const cplx integral = c_half(c_sub(masses2, c_real(r_mul(k2, r_ratio(1, 3)))));
    return (Integrated){c[0], c_mul(c[10], integral), r_mul(r_abs(slope), c_size(integral))};
}

static Integrated rewrite_in_mu2(const Reduction *reduction, cplx *c) {
    const Frame *frame = &reduction->frame;
    const Shape shape = (Shape)reduction->cut->shape;
    if (shape == PENTAGON) rewrite_pentagon(c, frame);
    if (shape == PENTAGON || shape >= BOX_4D) return (Integrated){c[0], c_zero(), r_zero()};
    const real slope = r_neg(r_inv(frame->radius2));
    const cplx at_zero = c_neg(c_mul_real(frame->mu2, slope));
    if (shape == BOX) return rewrite_box(c, at_zero, slope);
    return shape == TRIANGLE ? rewrite_triangle(c, at_zero, slope) : rewrite_bubble(reduction, c, at_zero, slope);
}

static void book(Coefficient *total, cplx value, real noise) {
    total->value = c_add(total->value, value);
    total->noise = r_add(total->noise, r_fma(c_size(value), r_from(PRECISION_EPSILON), noise));
}

void cut_fit(Reduction *reduction) {
    const Topology *cut = reduction->cut;
    Residue *residue = residue_of(reduction, cut);
    add_terms(reduction);
    const real noise = fit_polynomial(reduction, residue->coefficient);
    const Integrated integrated = rewrite_in_mu2(reduction, residue->coefficient);
    residue->is_zero = false;
    if (cut->integral >= 0) book(&reduction->coefficients[cut->integral], integrated.scalar, noise);
    book(&reduction->rational, integrated.rational, r_mul(noise, integrated.rational_gain));
}
