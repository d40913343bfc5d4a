/* The memory and the kinematics of one point. SPDX-License-Identifier: MIT */
#include "process/process.h"

static void take_for_induced(Work *work, Scratch *scratch) {
    const ProcessTable *table = work->table;
    const Current *born = &table->currents[table->born];
    for (int i = 0; i < 2; i++) {
        work->induced.tensors[i] = scratch_take(scratch, table->numerator_size, sizeof(cplx));
        work->lines[i] = scratch_take(scratch, table->max_sweep, sizeof(vcplx));
    }
    work->induced.amplitudes[1] = scratch_take(scratch, born->colours * born->helicities, sizeof(cplx));
    work->sectors[0].currents = work->currents;
}

static void take_for_interference(Work *work, Scratch *scratch) {
    const ProcessTable *table = work->table;
    const Current *born = &table->currents[table->born];
    work->numerators = scratch_take(scratch, all_numerators_size(table) / LANES, sizeof(vcplx));
    for (int i = 0; i <= table->pairs_sectors; i++) {
        Sector *sector = &work->sectors[i];
        sector->currents = i ? scratch_take(scratch, table->current_storage, sizeof(cplx)) : work->currents;
        sector->weights = scratch_take(scratch, table->loop_rows * work->helicity_vectors, sizeof(vcplx));
        sector->open_loop_weights = scratch_take(scratch, table->max_weights / LANES, sizeof(vcplx));
    }
    work->mixed_weight = scratch_take(scratch, work->helicity_vectors, sizeof(vcplx));
    work->helicity_map = scratch_take(scratch, born->helicities, sizeof *work->helicity_map);
    const int lanes_in_use = LANES > COLUMNS ? LANES : COLUMNS;
    for (int i = 0; i < 2; i++)
        work->lines[i] = scratch_take(scratch, table->max_sweep * COLUMNS / lanes_in_use, sizeof(vcplx));
    for (int i = 0; i < 2; i++) work->traced[i] = scratch_take(scratch, table->max_monomials, sizeof(vreal));
    work->trace_sums = scratch_take(scratch, table->max_monomials / LANES, sizeof(vreal));
    const int tail_size = monomial_count((Degrees){MAX_TAIL_RANK, MAX_TAIL_RANK}) * MAX_LINE_SIZE;
    for (int i = 0; i < 2; i++) work->tails[i] = scratch_take(scratch, tail_size, sizeof(vcplx));
}

static Work *take_scratch(const ProcessKernel *kernel, Scratch *scratch) {
    Work unplaced;
    const ProcessTable *table = kernel->table;
    const Current *born = &table->currents[table->born];
    /* First, so that every precision finds it in the same place. */
    const int kept_count = 1 + born->colours * born->colours + 2 * all_numerators_size(table);
    double *kept = scratch_take(scratch, kept_count, sizeof(double));
    Work *placed = scratch_take(scratch, 1, sizeof(Work)), *work = placed ? placed : &unplaced;
    work->kept = kept;
    work->kernel = kernel;
    work->table = table;
    work->helicity_vectors = whole_vectors(born->helicities);
    work->reduction.momenta = scratch_take(scratch, 1 << table->leg_count, sizeof(Momentum));
    work->ratios = scratch_take(scratch, table->ratio_count, sizeof(real));
    work->couplings = scratch_take(scratch, table->coupling_count, sizeof *work->couplings);
    work->numerators = NULL;
    work->currents = scratch_take(scratch, table->current_storage, sizeof(cplx));
    work->conjugate_born = scratch_take(scratch, 2 * born->colours * work->helicity_vectors, sizeof(vcplx));
    work->born_square = scratch_take(scratch, born->colours * born->colours, sizeof(real));
    if (!table->cuts) return placed;
    work->matrices = scratch_take(scratch, table->max_states * MAX_MATRIX_SIZE, sizeof(vcplx));
    for (int i = 0; i < 2; i++) work->by_state[i] = scratch_take(scratch, table->max_weights, sizeof(cplx));
    (table->is_loop_induced ? take_for_induced : take_for_interference)(work, scratch);
    reduction_take_scratch(&work->reduction, table->cuts, scratch);
    return placed;
}

size_t work_scratch_size(const void *kernel) {
    Scratch scratch = {0};
    take_scratch(kernel, &scratch);
    return scratch.used;
}

/* A large set is minus the small one that completes it. That has fewer cancellations, and keeps an external leg's
 * square exactly equal to its mass squared from either side. */
static void set_momenta(Work *work) {
    const ProcessTable *table = work->table;
    const Event *event = &work->event;
    Momentum *momenta = work->reduction.momenta;
    const unsigned all = (1U << table->leg_count) - 1;
    momenta[0] = (Momentum){0};
    for (int leg = 0; leg < table->leg_count; leg++)
        momenta[1U << leg] = (Momentum){event->k[leg], r_square(event->mass[leg])};
    for (unsigned legs = 1; legs <= all; legs++) {
        const unsigned rest = legs & (legs - 1);
        if (!rest || 2 * __builtin_popcount(legs) > table->leg_count) continue;
        const Momentum *a = &momenta[rest], *b = &momenta[legs ^ rest];
        vector_add(&momenta[legs].p, &a->p, &b->p);
        momenta[legs].square = r_fma(vector_dot(&a->p, &b->p), r_from(2), r_add(a->square, b->square));
    }
    for (unsigned legs = 1; legs <= all; legs++) {
        const int excess = 2 * __builtin_popcount(legs) - table->leg_count;
        if (excess < 0 || (excess == 0 && legs < (all ^ legs))) continue;
        vector_negate(&momenta[legs].p, &momenta[all ^ legs].p);
        momenta[legs].square = momenta[all ^ legs].square;
    }
}

static void set_masses(Work *work) {
    const ModelValues *model = work->request->model;
    cplx *masses2 = work->reduction.masses2;
    masses2[0] = work->loop_mass[0] = c_zero();
    for (uint32_t rest = work->table->masses; rest; rest &= rest - 1) {
        const int index = __builtin_ctz(rest);
        const real mass = r_scale(work->event.unit, model->mass[index]);
        const real width = r_scale(work->event.unit, model->width[index]);
        masses2[index] = c_make(r_square(mass), r_neg(r_mul(mass, width)));
        work->loop_mass[index] = r_is_zero(width) ? c_real(mass) : c_sqrt(masses2[index]);
    }
}

static void set_couplings(Work *work) {
    const uint16_t *index = work->request->coupling_of;
    for (int slot = 0; slot < work->table->coupling_count; slot++) {
        const real unit = event_unit_power(&work->event, work->table->coupling_dimensions[slot]);
        for (int hand = 0; hand < 2; hand++, index++) {
            work->couplings[slot][hand] = c_zero();
            if (*index == NO_COUPLING_INDEX) continue;
            const Coupling *value = &work->request->model->couplings[*index];
            work->couplings[slot][hand] = c_mul_real(c_make(r_from_parts(value->re), r_from_parts(value->im)), unit);
        }
    }
}

Work *work_begin(const ProcessKernel *kernel, const Request *request, const Point *point) {
    Work *work = take_scratch(kernel, &(Scratch){request->scratch, 0});
    const ProcessTable *table = work->table;
    work->request = request;
    event_prepare(&work->event, table->leg_count, request, point, 1);
    set_momenta(work);
    set_masses(work);
    set_couplings(work);
    for (int leg = 0; leg < table->leg_count; leg++) flight_of(&work->event.k[leg], &work->flights[leg]);
    work->ward_leg = request->ward_leg - 1;
    for (int i = 0; i < table->ratio_count; i++)
        work->ratios[i] = r_ratio(table->ratios[i].numerator, table->ratios[i].denominator);
    Reduction *reduction = &work->reduction;
    reduction->mu2 = r_square(r_scale(work->event.unit, request->mu));
    reduction->numerators = work->numerators;
    reduction->massive = kernel->massive;
    return work;
}
