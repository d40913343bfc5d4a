/* Counterterms, the change of scheme, and the known infrared poles. SPDX-License-Identifier: MIT
 *
 * The loops are computed in the four-dimensional helicity scheme, without self-energies on external legs. */
#include "process/process.h"

static const double ADJOINT_CASIMIR = 3;

static real quark_casimir(const Work *work) { return work->trees.ratios[work->table->of_loop.quark_casimir]; }

static real beta_zero(const ProcessTable *table) { return r_ratio(11 * ADJOINT_CASIMIR - 2 * table->nf, 6); }

/* log(mu^2 / |m^2|) */
static real mass_logarithm(const Work *work, int mass) {
    return r_log(r_div(work->reduction.mu2, c_abs(work->reduction.masses2[mass])));
}

/* The on-shell counterterms of a quark's mass and field are both -alphas/(4 pi) CF (3/eps + 3 log + 5), with a complex
 * logarithm if the mass is. That of an MS-bar mass has 1 in place of 3 log + 5. */
void add_mass_counterterms(const Work *work, Series *loop, cplx *rational) {
    for (int i = 0; i < work->table->counterterm_count; i++) {
        const Counterterm counterterm = work->table->counterterms[i];
        cplx factor = local_term(work, FIRST_COUNTERTERM + i);
        if (!counterterm.is_yukawa) factor = c_mul(factor, work->trees.masses[counterterm.mass]);
        loop->eps1 = c_fma_real(factor, r_from(3), loop->eps1);
        *rational = c_fma_real(factor, r_from(counterterm.mass ? 5 : 1), *rational);
        if (!counterterm.mass) continue;
        const cplx logarithm = c_log(c_mul_real(work->reduction.masses2[counterterm.mass], r_inv(work->reduction.mu2)));
        loop->finite = c_fma(factor, c_scale(logarithm, -3), loop->finite);
    }
}

void add_counterterms(const Work *work, Series *result) {
    const ProcessTable *table = work->table;
    const real half_casimir = r_half(quark_casimir(work)), gluon_shift = r_ratio(ADJOINT_CASIMIR, 6);
    /* The coupling is renormalised in MS-bar, and is that of conventional dimensional regularisation. */
    real pole = r_scale(beta_zero(table), -table->alphas_power), finite = r_scale(gluon_shift, table->alphas_power);
    int gluons = 0;
    for (int leg = 0; leg < table->parton_count; leg++) {
        gluons += table->field[leg] == EXTERNAL_GLUON;
        if (table->mass[leg]) {
            pole = r_fnma(half_casimir, r_from(3), pole);
            finite = r_fnma(half_casimir, r_fma(mass_logarithm(work, table->mass[leg]), r_from(3), r_from(5)), finite);
        } else if (!table->is_dred) {
            finite = r_sub(finite, table->field[leg] == EXTERNAL_GLUON ? gluon_shift : half_casimir);
        }
    }
    /* A heavy quark is subtracted from the coupling at zero momentum; on each gluon leg that cancels against the field.
     */
    for (int mass = 1; mass < MASS_COUNT; mass++) {
        if (!(table->heavy_loops >> mass & 1U)) continue;
        const real share = r_ratio(table->alphas_power - gluons, 3);
        pole = r_add(pole, share);
        finite = r_fma(share, mass_logarithm(work, mass), finite);
    }
    result->eps1.re = r_add(result->eps1.re, pole);
    result->finite.re = r_add(result->finite.re, r_add(finite, r_from(table->operator_correction)));
}

/* The factor of T_i.T_j / eps from both orders of a pair (Catani; Catani, Dittmaier and Trocsanyi). */
static real dipole_logarithm(const Work *work, int i, int j) {
    const real s = r_abs(r_twice(vector_dot(&work->trees.event.k[i], &work->trees.event.k[j])));
    const real *mass = work->trees.event.mass;
    if (work->table->mass[i] && work->table->mass[j]) {
        const real threshold = r_div(r_twice(r_mul(mass[i], mass[j])), s);
        const real velocity = r_sqrt(r_fnma(threshold, threshold, r_from(1)));
        return r_div(r_twice(r_log(r_div(threshold, r_add(r_from(1), velocity)))), velocity);
    }
    const real other_scale =
        work->table->mass[i] || work->table->mass[j] ? r_square(r_add(mass[i], mass[j])) : work->reduction.mu2;
    return r_log(r_div(r_mul(work->reduction.mu2, other_scale), r_square(s)));
}

void infrared_poles(const Work *work, real born, real *eps2, real *eps1) {
    const ProcessTable *table = work->table;
    real dipoles = r_zero();
    *eps2 = *eps1 = r_zero();
    for (int i = 0; i < table->parton_count; i++) {
        const bool is_gluon = table->field[i] == EXTERNAL_GLUON;
        if (!table->mass[i]) *eps2 = r_sub(*eps2, is_gluon ? r_from(ADJOINT_CASIMIR) : quark_casimir(work));
        *eps1 = r_sub(*eps1, is_gluon ? beta_zero(table) : r_scale(quark_casimir(work), table->mass[i] ? 1 : 1.5));
        for (int j = i + 1; j < table->parton_count; j++)
            dipoles = r_fma(dipole_logarithm(work, i, j),
                            born_square_with(work, exchange_matrix(table, &table->of_loop, i, j)), dipoles);
    }
    *eps1 = r_add(*eps1, r_div(dipoles, born));
}
