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

cplx mass_counterterm_factor(const Work *work, int which) {
    const Counterterm counterterm = work->table->counterterms[which];
    const cplx factor = local_term(work, FIRST_COUNTERTERM + which);
    return counterterm.is_yukawa ? factor : c_mul(factor, work->trees.masses[counterterm.mass]);
}

/* The on-shell counterterms of a quark's mass and field are both -alphas/(4 pi) CF (3/eps + 3 log + 5), with a complex
 * logarithm if the mass is. That of an MS-bar mass has 1 in place of 3 log + 5. */
void add_mass_counterterms(const Work *work, Series *loop, cplx *rational) {
    for (int i = 0; i < work->table->counterterm_count; i++) {
        const Counterterm counterterm = work->table->counterterms[i];
        const cplx factor = mass_counterterm_factor(work, i);
        loop->eps1 = c_fma_real(factor, r_from(3), loop->eps1);
        *rational = c_fma_real(factor, r_from(mass_counterterm_constant(counterterm.mass)), *rational);
        if (!counterterm.mass) continue;
        const cplx logarithm = c_log(c_mul_real(work->reduction.masses2[counterterm.mass], r_inv(work->reduction.mu2)));
        loop->finite = c_fma(factor, c_scale(logarithm, -3), loop->finite);
    }
}

static void add_logarithm(FieldCounterterms *terms, int mass, real factor) {
    terms->pole = r_add(terms->pole, factor);
    terms->logarithms[terms->logarithm_count].mass = mass;
    terms->logarithms[terms->logarithm_count++].factor = factor;
}

void field_counterterms(const Work *work, FieldCounterterms *terms) {
    const ProcessTable *table = work->table;
    const real half_casimir = r_half(quark_casimir(work)), gluon_shift = r_ratio(ADJOINT_CASIMIR, 6);
    /* The coupling is renormalised in MS-bar, and is that of conventional dimensional regularisation. */
    terms->pole = r_scale(beta_zero(table), -table->alphas_power);
    terms->constant = r_add(r_scale(gluon_shift, table->alphas_power), r_from(table->operator_correction));
    terms->logarithm_count = 0;
    int gluons = 0;
    for (int leg = 0; leg < table->parton_count; leg++) {
        gluons += table->field[leg] == EXTERNAL_GLUON;
        if (table->mass[leg]) {
            add_logarithm(terms, table->mass[leg], r_scale(half_casimir, -3));
            terms->constant = r_fnma(half_casimir, r_from(5), terms->constant);
        } else if (!table->is_dred) {
            terms->constant = r_sub(terms->constant, table->field[leg] == EXTERNAL_GLUON ? gluon_shift : half_casimir);
        }
    }
    /* A heavy quark is subtracted from the coupling at zero momentum; on a gluon leg that cancels against the field. */
    for (uint32_t rest = table->heavy_loops & ~1U; rest; rest &= rest - 1)
        add_logarithm(terms, __builtin_ctz(rest), r_ratio(table->alphas_power - gluons, 3));
}

static void add_counterterms(const Work *work, Series *result) {
    FieldCounterterms terms;
    field_counterterms(work, &terms);
    real finite = terms.constant;
    for (int i = 0; i < terms.logarithm_count; i++)
        finite = r_fma(terms.logarithms[i].factor, mass_logarithm(work, terms.logarithms[i].mass), finite);
    result->eps1.re = r_add(result->eps1.re, terms.pole);
    result->finite.re = r_add(result->finite.re, finite);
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

static void infrared_poles(const Work *work, real born, real *eps2, real *eps1) {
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

real renormalise(const Work *work, real born, Series *loop) {
    add_counterterms(work, loop);
    real eps2, eps1;
    infrared_poles(work, born, &eps2, &eps1);
    return r_add(r_abs(r_sub(loop->eps2.re, eps2)), r_abs(r_sub(loop->eps1.re, eps1)));
}
