/* Folds the numerators of six or more lines into those of five. SPDX-License-Identifier: MIT
 *
 * Five differences of denominators are linear in the five quantities l^mu and 1. So each of those is a sum of six
 * denominators with constant factors, and any term of a numerator can trade one for a line. No Gram determinant enters.
 * The lanes run over the line that cancels. */
#include "reduction/reduction.h"

#if !CUTLER_BATCH

#define monomials CUTLER_NAME(monomials)
extern const Monomial monomials[];
#define parities CUTLER_NAME(parities)
extern const double *const parities[];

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

/* l^mu, or 1, is the sum of share[mu][i] times denominator i. Returns whether the shares are complex. Widths change one
 * column of the matrix, so the real inverse needs only a correction of rank one. */
static bool find_shares(const Reduction *reduction, const Topology *source, cplx share[UNKNOWNS][FOLDED_LINES]) {
    real rows[UNKNOWNS][2 * UNKNOWNS] = {0}, width_gap[UNKNOWNS];
    unsigned legs = 0;
    bool is_complex = false;
    for (int i = 0; i < UNKNOWNS; i++) {
        legs |= source->corner[i];
        const Momentum *offset = momentum_of(reduction, legs);
        for (int mu = 0; mu < 4; mu++) rows[i][mu] = r_scale(offset->p.at[mu], mu ? -2 : 2);
        const cplx mass_gap = c_sub(reduction->masses2[source->mass[0]], reduction->masses2[source->mass[i + 1]]);
        rows[i][UNIT] = r_add(offset->square, mass_gap.re);
        rows[i][UNKNOWNS + i] = r_from(1);
        width_gap[i] = mass_gap.im;
        is_complex = is_complex || !r_is_zero(mass_gap.im);
    }
    eliminate(rows);
    for (int a = UNIT; a >= 0; a--) {
        for (int i = 0; i < UNKNOWNS; i++) share[a][i + 1] = c_real(rows[a][UNKNOWNS + i]);
        if (is_complex) {
            cplx overlap = c_from(a == UNIT, 0);
            for (int i = 0; i < UNKNOWNS; i++) overlap.im = r_fma(rows[a][UNKNOWNS + i], width_gap[i], overlap.im);
            for (int i = 1; i < FOLDED_LINES; i++)
                share[a][i] = a == UNIT ? c_div(share[a][i], overlap) : c_fnma(overlap, share[UNIT][i], share[a][i]);
        }
        share[a][0] = c_zero();
        for (int i = 1; i < FOLDED_LINES; i++) share[a][0] = c_sub(share[a][0], share[a][i]);
    }
    return is_complex;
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

static void add_lane(const Reduction *reduction, int lane, Degrees degrees, const Term *term, int power_of_i) {
    const Topology *target = &reduction->table->topologies[term->topology];
    const vreal *folded = reduction->folded;
    vreal *const sums = reduction->folded_lane;
    const int vectors = (block_start(target->degrees.rank, degrees.time_rank + 1) + LANES - 1) / LANES;
    for (int v = 0; v < vectors; v++) sums[v] = v_zero();
    for (int power = 0; power <= degrees.time_rank; power++) {
        unsigned index = (unsigned)block_start(target->degrees.rank, power);
        for (int m = block_size(degrees.rank - power); m > 0; m--, index++)
            store_real_lane(&sums[index / LANES], (int)(index % LANES), load_real_lane(folded++, lane));
    }
    const vreal sign = v_from(power_of_i == 2 ? -1 : 1);
    const double *signs = parities[target->degrees.rank];
    vcplx *numerator = reduction->numerators + target->numerator / LANES;
    for (int v = 0; v < vectors; v++) {
        vreal *part = power_of_i == 1 ? &numerator[v].im : &numerator[v].re;
        *part = v_fma(sums[v], term->is_reversed ? v_shift(sign, vw_load(signs + v * LANES)) : sign, *part);
    }
}

static void fold(const Reduction *reduction, const Topology *source) {
    const Term *terms = reduction->table->terms + source->first_term;
    const Degrees degrees = degrees_folded(source->degrees);
    cplx shares[UNKNOWNS][FOLDED_LINES];
    const bool is_complex = find_shares(reduction, source, shares);
    for (int first = 0; first < FOLDED_LINES; first += LANES) {
        const int count = FOLDED_LINES - first < LANES ? FOLDED_LINES - first : LANES;
        for (int share_part = 0; share_part <= is_complex; share_part++) {
            vreal share[UNKNOWNS] = {0}, step[4] = {0};
            for (int lane = 0; lane < count; lane++) {
                const Vector *shift = &reduction->momenta[terms[first + lane].shift].p;
                for (int a = 0; a < UNKNOWNS; a++)
                    v_set_lane(&share[a], lane, share_part ? shares[a][first + lane].im : shares[a][first + lane].re);
                for (int mu = 0; mu < 4; mu++) v_set_lane(&step[mu], lane, shift->at[mu]);
            }
            for (int part = 0; part <= !reduction->table->has_real_numerators; part++) {
                cancel_lines(reduction->folded, reduction->numerators + source->numerator / LANES, source->degrees,
                             share, part);
                shift_polynomial(reduction->folded, degrees, step);
                for (int lane = 0; lane < count; lane++)
                    add_lane(reduction, lane, degrees, &terms[first + lane], part + share_part);
            }
        }
    }
}

real reduce_numerators(Reduction *reduction, Series *loop) {
    const CutTable *table = reduction->table;
    for (int i = 0; i < table->first_cut; i++) fold(reduction, &table->topologies[i]);
    reduction_clear(reduction);
    for (int i = table->first_cut; i < table->topology_count; i++) {
        if (table->topologies[i].shape == NOT_A_CUT) continue;
        cut_sample(reduction, i);
        cut_fit(reduction);
    }
    const real noise = reduction_integrate(reduction, loop);
    return r_add(noise, reduction->rational.noise);
}

#endif
