/* Folds the numerators of six or more lines into those of five. SPDX-License-Identifier: MIT
 *
 * Five differences of denominators are linear in the five quantities l^mu and 1. So each of those is a sum of six
 * denominators with constant factors, and any term of a numerator can trade one for a line. No Gram determinant enters.
 * The lanes run over the line that cancels. */
#include "process/process.h"

enum { UNKNOWNS = FOLDED_LINES - 1, UNIT = 4 };

static void swap_reals(real *a, real *b) {
    const real kept = *a;
    *a = *b;
    *b = kept;
}

/* Gauss and Jordan's elimination, which turns [matrix | 1] into [1 | inverse]. */
static void eliminate(real rows[UNKNOWNS][2 * UNKNOWNS]) {
    for (int k = 0; k < UNKNOWNS; k++) {
        int pivot = k;
        for (int i = k + 1; i < UNKNOWNS; i++)
            if (r_less(r_abs(rows[pivot][k]), r_abs(rows[i][k]))) pivot = i;
        const real inverse = r_inv(rows[pivot][k]);
        for (int j = k + 1; j < 2 * UNKNOWNS; j++) rows[pivot][j] = r_mul(rows[pivot][j], inverse);
        for (int j = k; j < 2 * UNKNOWNS; j++) swap_reals(&rows[k][j], &rows[pivot][j]);
        for (int i = 0; i < UNKNOWNS; i++)
            for (int j = k + 1; i != k && j < 2 * UNKNOWNS; j++)
                rows[i][j] = r_fnma(rows[i][k], rows[k][j], rows[i][j]);
    }
}

/* l^mu, or 1, is the sum of share[mu][i] times denominator i. Masses with a width are the same all round a loop, so
 * their differences are real. */
static void find_shares(const Reduction *reduction, const Topology *source, real share[UNKNOWNS][FOLDED_LINES]) {
    real rows[UNKNOWNS][2 * UNKNOWNS] = {0};
    unsigned legs = 0;
    for (int i = 0; i < UNKNOWNS; i++) {
        legs |= source->corner[i];
        const Momentum *offset = momentum_of(reduction, legs);
        for (int mu = 0; mu < 4; mu++) rows[i][mu] = r_scale(offset->p.at[mu], mu ? -2 : 2);
        const cplx mass_gap = c_sub(reduction->masses2[source->mass[0]], reduction->masses2[source->mass[i + 1]]);
        rows[i][UNIT] = r_add(offset->square, mass_gap.re);
        rows[i][UNKNOWNS + i] = r_from(1);
    }
    eliminate(rows);
    for (int a = 0; a < UNKNOWNS; a++) {
        share[a][0] = r_zero();
        for (int i = 0; i < UNKNOWNS; i++) {
            share[a][i + 1] = rows[a][UNKNOWNS + i];
            share[a][0] = r_sub(share[a][0], share[a][i + 1]);
        }
    }
}

static inline vreal spread_part(const vcplx *numerator, unsigned index, bool is_imaginary) {
    const vcplx *vector = &numerator[index / LANES];
    return v_spread(load_real_lane(is_imaginary ? &vector->im : &vector->re, (int)(index % LANES)));
}

static void cancel_lines(vreal *folded, const vcplx *numerator, Degrees degrees, const vreal share[UNKNOWNS],
                         bool is_imaginary) {
    const int rank = degrees_folded(degrees).rank;
    for (int m = 0, end = monomial_count(degrees_folded(degrees)); m < end; m++) folded[m] = v_zero();
    unsigned index = 0;
    vreal *constant = folded, *block = folded;
    for (int power = 0; power <= degrees.time_rank && power <= rank + 1;
         constant = block, block += block_size(rank - power), power++) {
        *constant = v_fma(share[power ? 0 : UNIT], spread_part(numerator, index++, is_imaginary), *constant);
        for (int m = 1, end = block_size(degrees.rank - power); m < end; m++) {
            const int16_t *lowered = monomials[m].lowered;
            const int i = lowered[0] >= 0 ? 0 : lowered[1] >= 0 ? 1 : 2;
            block[lowered[i]] = v_fma(share[i + 1], spread_part(numerator, index++, is_imaginary), block[lowered[i]]);
        }
    }
}

/* p(x) becomes p(x - step), by repeated synthetic division. */
static inline void shift_powers(vreal *const *powers, int count, vreal step) {
    for (int lowest = 0; lowest + 1 < count; lowest++) {
        vreal carried = *powers[count - 1];
        for (int k = count - 2; k >= lowest; k--) *powers[k] = carried = v_fnma(step, carried, *powers[k]);
    }
}

static void shift_polynomial(vreal *polynomial, Degrees degrees, const vreal step[4]) {
    vreal *blocks[MAX_LINES + 1], *powers[MAX_LINES + 1];
    int sizes[MAX_LINES + 1];
    for (int power = 0; power <= degrees.time_rank; power++) {
        blocks[power] = polynomial + block_start(degrees.rank, power);
        sizes[power] = block_size(degrees.rank - power);
        for (int i = 0; i < 3; i++)
            for (int base = 0, end = block_size(degrees.rank - power - 1); base < end; base++) {
                if (monomials[base].lowered[i] >= 0) continue;
                int count = 0;
                for (int m = base; m < sizes[power]; m = monomials[m].times[1 + i]) powers[count++] = blocks[power] + m;
                shift_powers(powers, count, step[i + 1]);
            }
    }
    for (int m = 0; degrees.time_rank > 0 && m < sizes[1]; m++) {
        int count = 0;
        for (; count <= degrees.time_rank && m < sizes[count]; count++) powers[count] = blocks[count] + m;
        shift_powers(powers, count, step[0]);
    }
}

static void add_lane(const Work *work, const vreal *folded, int lane, Degrees degrees, const Term *term,
                     bool is_imaginary) {
    const Topology *target = &work->table->cuts->topologies[term->topology];
    vreal *const sums = work->trace_sums;
    const int vectors = whole_vectors(block_start(target->degrees.rank, degrees.time_rank + 1));
    for (int v = 0; v < vectors; v++) sums[v] = v_zero();
    for (int power = 0; power <= degrees.time_rank; power++) {
        unsigned index = (unsigned)block_start(target->degrees.rank, power);
        for (int m = block_size(degrees.rank - power); m > 0; m--, index++)
            store_real_lane(&sums[index / LANES], (int)(index % LANES), load_real_lane(folded++, lane));
    }
    add_to_numerator(work->numerators + target->numerator / LANES, sums, vectors, r_from(1),
                     term->is_reversed ? parities[target->degrees.rank] : NULL, is_imaginary);
}

static void fold(const Work *work, const Topology *source) {
    const Term *terms = work->table->cuts->terms + source->first_term;
    real shares[UNKNOWNS][FOLDED_LINES];
    find_shares(&work->reduction, source, shares);
    for (int first = 0; first < FOLDED_LINES; first += LANES) {
        const int count = FOLDED_LINES - first < LANES ? FOLDED_LINES - first : LANES;
        vreal share[UNKNOWNS] = {0}, step[4] = {0};
        for (int lane = 0; lane < count; lane++) {
            const Vector *shift = &work->reduction.momenta[terms[first + lane].shift].p;
            for (int a = 0; a < UNKNOWNS; a++) v_set_lane(&share[a], lane, shares[a][first + lane]);
            for (int mu = 0; mu < 4; mu++) v_set_lane(&step[mu], lane, shift->at[mu]);
        }
        for (int part = 0; part <= !work->table->has_real_numerators; part++) {
            cancel_lines(work->traced[0], work->numerators + source->numerator / LANES, source->degrees, share, part);
            shift_polynomial(work->traced[0], degrees_folded(source->degrees), step);
            for (int lane = 0; lane < count; lane++)
                add_lane(work, work->traced[0], lane, degrees_folded(source->degrees), &terms[first + lane], part);
        }
    }
}

void fold_numerators(const Work *work) {
    const CutTable *cuts = work->table->cuts;
    for (int i = 0; i < cuts->first_cut; i++) fold(work, &cuts->topologies[i]);
}
