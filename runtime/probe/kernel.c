/* SPDX-License-Identifier: MIT */
#include "probe/kernel.h"

#include "closed/pair.h"

#include <stdlib.h>

/* Two orthogonal directions, neither of which is special for spinors. */
static const double AXES[2][3] = {{19, 58, 62}, {-22, -58, 61}};
enum { AXIS_LENGTH = 87 };

static Vector in_plane(real energy, real along, real across) {
    Vector p = {{energy}};
    for (int i = 0; i < 3; i++)
        p.at[i + 1] = r_div(r_add(r_scale(along, AXES[0][i]), r_scale(across, AXES[1][i])), r_from(AXIS_LENGTH));
    return p;
}

static void set_event(Event *event, const ProbePoint *point) {
    const real s = r_from(point->s), twice_root = r_twice(r_sqrt(s));
    real energy[CLOSED_LEGS], size2[CLOSED_LEGS], mass2[CLOSED_LEGS];
    for (int leg = 0; leg < CLOSED_LEGS; leg++) mass2[leg] = r_from(point->leg_mass2[leg]);
    for (int leg = 0; leg < CLOSED_LEGS; leg++) {
        energy[leg] = r_div(r_add(s, r_sub(mass2[leg], mass2[leg ^ 1])), twice_root);
        size2[leg] = r_sub(r_square(energy[leg]), mass2[leg]);
        event->mass[point->leg[leg]] = point->leg_mass2[leg] > 0 ? r_sqrt(mass2[leg]) : r_zero();
    }
    const real beam = r_sqrt(size2[0]), transfer = r_half(r_sub(r_from(point->t), r_add(mass2[0], mass2[2])));
    const real along = r_div(r_fma(energy[0], energy[2], transfer), beam);
    const real across = r_sqrt(r_fnma(along, along, size2[2]));
    event->k[point->leg[0]] = in_plane(energy[0], beam, r_zero());
    event->k[point->leg[1]] = in_plane(energy[1], r_neg(beam), r_zero());
    event->k[point->leg[2]] = in_plane(r_neg(energy[2]), r_neg(along), r_neg(across));
    event->k[point->leg[3]] = in_plane(r_neg(energy[3]), along, across);
    event->unit = r_from(1);
}

/* The first lepton has the whole pair's momentum so far. */
static void split_pair(Event *event, const ProbePoint *point) {
    const int first = point->leg[CLOSED_LEGS - 1], second = point->leg[CLOSED_LEGS];
    const Vector pair = event->k[first];
    Vector flight;
    for (int i = 0; i < 3; i++) flight.at[i + 1] = r_from(point->lepton_flight[i]);
    flight.at[0] = r_sqrt(space_dot(&flight, &flight));
    vector_scale(&event->k[first], &flight,
                 r_div(r_from(point->leg_mass2[CLOSED_LEGS - 1]), r_twice(vector_dot(&flight, &pair))));
    FOR_EACH_COMPONENT (mu) event->k[second].at[mu] = r_sub(pair.at[mu], event->k[first].at[mu]);
    event->mass[first] = event->mass[second] = r_zero();
}

/* A real mass is squared as an external one is, so that a line on its shell is exactly so. */
static void set_masses(TreeWork *trees, const ProbePoint *point) {
    for (uint32_t rest = trees->table->masses; rest; rest &= rest - 1) {
        const int index = __builtin_ctz(rest);
        const cplx mass2 = c_from(point->mass2[index][0], point->mass2[index][1]);
        const bool is_real = r_is_zero(mass2.im);
        trees->masses[index] = is_real ? c_real(r_sqrt(mass2.re)) : c_sqrt(mass2);
        trees->masses2[index] = is_real ? c_real(r_square(trees->masses[index].re)) : mass2;
    }
}

static void probe_borns(const Work *work, cplx *values) {
    const ProcessTable *table = work->table;
    values[TARGET_BORN] = c_real(born_square_with(work, table->exact.born));
    for (int i = 0, pair = 0; i < table->parton_count; i++)
        for (int j = i + 1; j < table->parton_count; j++)
            values[TARGET_EXCHANGES + pair++] =
                c_real(born_square_with(work, exchange_matrix(table, &table->exact, i, j)));
}

static void add_to(cplx *sum, cplx value, double factor) { *sum = c_add(*sum, c_scale(value, factor)); }

/* Each logarithm of a mass comes with a pole, as in B0(0; m, m). */
static void probe_counterterms(const Work *work, cplx *values) {
    const cplx born = values[TARGET_BORN];
    FieldCounterterms fields;
    field_counterterms(work, &fields);
    add_to(&values[TARGET_POLE], c_mul_real(born, fields.pole), 1);
    add_to(&values[TARGET_RATIONAL], c_mul_real(born, fields.constant), 1);
    for (int i = 0; i < fields.logarithm_count; i++) {
        const cplx share = c_mul_real(born, fields.logarithms[i].factor);
        add_to(&values[PROBED_COUNTERTERMS + fields.logarithms[i].mass], share, 1);
        add_to(&values[TARGET_POLE], share, -1);
    }
    for (int i = 0; i < work->table->counterterm_count; i++) {
        const int mass = work->table->counterterms[i].mass;
        const cplx factor = c_half(mass_counterterm_factor(work, i));
        add_to(&values[mass ? PROBED_COUNTERTERMS + mass : TARGET_POLE], factor, 3);
        add_to(&values[TARGET_RATIONAL], factor, mass_counterterm_constant(mass));
    }
}

static void probe_loop(Work *work, cplx *values) {
    Reduction *reduction = &work->reduction;
    reduce_to_coefficients(reduction);
    values[TARGET_RATIONAL] = c_half(c_add(reduction->rational.value, local_term(work, LOCAL_RATIONAL)));
    for (int i = 0; i < work->table->cuts->integral_count; i++)
        values[PROBED_INTEGRALS + i] = c_half(reduction->coefficients[i].value);
    probe_counterterms(work, values);
}

static int probed_count(const ProcessTable *table) {
    return PROBED_INTEGRALS + (table->cuts ? table->cuts->integral_count : 0);
}

static void probe_all(const ProcessKernel *kernel, const ProbePoint *point, void *scratch, cplx *values) {
    const ModelValues model = {.couplings = point->couplings};
    const Request request = {.model = &model, .coupling_of = point->coupling_of, .mu = 1, .scratch = scratch};
    Work *work = work_place(kernel, &request);
    set_event(&work->trees.event, point);
    const bool has_pair = kernel->table->leg_count == LEGS_WITH_PAIR;
    if (has_pair) split_pair(&work->trees.event, point);
    trees_from_event(&work->trees, &request);
    set_masses(&work->trees, point);
    work_ready_reduction(work);
    if (kernel->loops)
        sum_numerators(work);
    else
        sum_borns(work);
    probe_borns(work, values);
    if (kernel->loops) probe_loop(work, values);
    for (int i = 0; i < probed_count(kernel->table); i++) values[i] = c_scale(values[i], mirror_factor(kernel->table));
    if (!has_pair) return;
    real direction[PAIR_AXES];
    pair_direction(work->trees.event.k, point->leg, direction);
    for (int i = 0; i < PAIR_AXES; i++) values[PROBED_DIRECTION + i] = c_real(direction[i]);
}

bool probe_kernel(const ProcessKernel *kernel, const ProbePoint *point, Coupling *values) {
    const int count = probed_count(kernel->table);
    void *scratch = aligned_alloc(SCRATCH_ALIGNMENT, work_scratch_size(kernel));
    cplx *own = calloc((size_t)count, sizeof *own);
    const bool has_memory = scratch && own;
    if (has_memory) probe_all(kernel, point, scratch, own);
    for (int i = 0; has_memory && i < count; i++)
        for (int k = 0; k < 4; k++) values[i].re[k] = r_part(own[i].re, k), values[i].im[k] = r_part(own[i].im, k);
    free(scratch);
    free(own);
    return has_memory;
}
