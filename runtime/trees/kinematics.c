/* The momenta, masses and couplings of a point, in its own units. SPDX-License-Identifier: MIT */
#include "trees/trees.h"

void trees_take_scratch(TreeWork *work, const ProcessTable *table, int storage, Scratch *scratch) {
    work->table = table;
    work->momenta = scratch_take(scratch, 1 << table->leg_count, sizeof(Momentum));
    work->ratios = scratch_take(scratch, table->ratio_count, sizeof(real));
    work->couplings = scratch_take(scratch, table->coupling_count, sizeof *work->couplings);
    work->currents = scratch_take(scratch, storage, sizeof(cplx));
}

/* A large set is minus the small one that completes it. That has fewer cancellations, and keeps an external leg's
 * square exactly equal to its mass squared from either side. */
static void set_momenta(TreeWork *work) {
    const ProcessTable *table = work->table;
    const Event *event = &work->event;
    Momentum *momenta = work->momenta;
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

static void set_masses(TreeWork *work, const ModelValues *model) {
    cplx *masses2 = work->masses2;
    masses2[0] = work->masses[0] = c_zero();
    for (uint32_t rest = work->table->masses; rest; rest &= rest - 1) {
        const int index = __builtin_ctz(rest);
        const real mass = r_scale(work->event.unit, model->mass[index]);
        const real width = r_scale(work->event.unit, model->width[index]);
        masses2[index] = c_make(r_square(mass), r_neg(r_mul(mass, width)));
        work->masses[index] = model->width[index] == 0 ? c_real(mass) : c_sqrt(masses2[index]);
    }
}

static void set_couplings(TreeWork *work, const Request *request) {
    const uint16_t *index = request->coupling_of;
    for (int slot = 0; slot < work->table->coupling_count; slot++) {
        const real unit = event_unit_power(&work->event, work->table->coupling_dimensions[slot]);
        for (int hand = 0; hand < 2; hand++, index++) {
            work->couplings[slot][hand] = c_zero();
            if (*index == NO_COUPLING_INDEX) continue;
            const Coupling *value = &request->model->couplings[*index];
            work->couplings[slot][hand] = c_mul_real(c_make(r_from_parts(value->re), r_from_parts(value->im)), unit);
        }
    }
}

/* A leg that is alone on its side is at rest, so its spin is taken along the caller's z axis. */
static void align_legs_at_rest(TreeWork *work) {
    const Event *event = &work->event;
    for (int leg = 0; leg < work->table->leg_count; leg++) {
        int on_its_side = 0;
        for (int other = 0; other < work->table->leg_count; other++)
            on_its_side += m_any(r_is_negative(event->k[other].at[0])) == m_any(r_is_negative(event->k[leg].at[0]));
        if (on_its_side > 1) continue;
        Vector along_z = event_z_axis();
        along_z.at[0] = r_abs(event->k[leg].at[0]);
        if (m_any(r_is_negative(event->k[leg].at[0]))) vector_negate(&along_z, &along_z);
        flight_of(&along_z, &work->flights[leg]);
        work->flights[leg].size = r_zero();
    }
}

void trees_begin(TreeWork *work, const Request *request, const Point *points, int count) {
    event_prepare(&work->event, work->table->leg_count, request, points, count);
    trees_from_event(work, request);
}

void trees_from_event(TreeWork *work, const Request *request) {
    const ProcessTable *table = work->table;
    set_momenta(work);
    set_masses(work, request->model);
    set_couplings(work, request);
    for (int leg = 0; leg < table->leg_count; leg++) flight_of(&work->event.k[leg], &work->flights[leg]);
    work->left_out = request->left_out;
    if (request->is_polarised) align_legs_at_rest(work);
    work->ward_leg = request->ward_leg - 1;
    for (int i = 0; i < table->ratio_count; i++)
        work->ratios[i] = r_ratio(table->ratios[i].numerator, table->ratios[i].denominator);
}
