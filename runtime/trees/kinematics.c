/* The momenta, masses and couplings of a point, in its own units. SPDX-License-Identifier: MIT */
#include "trees/trees.h"

#include <string.h>

/* The builtin is a call to a library unless the processor is known to have the instruction. */
static inline int bits_in(unsigned set) {
    static const uint8_t in_nibble[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    return in_nibble[set & 15U] + in_nibble[set >> 4U & 15U] + in_nibble[set >> 8U & 15U];
}

void trees_take_scratch(TreeWork *work, const ProcessTable *table, int storage, Scratch *scratch) {
    work->table = table;
    work->momenta = scratch_take(scratch, 1 << table->leg_count, sizeof(Momentum));
    work->ratios = scratch_take(scratch, table->ratio_count, sizeof(real));
    work->couplings = scratch_take(scratch, table->coupling_count, sizeof *work->couplings);
    work->currents = scratch_take(scratch, storage, sizeof(cplx));
}

/* A large set is minus the small one that completes it. That has fewer cancellations, and keeps an external leg's
 * square exactly equal to its mass squared from either side. */
static inline bool is_large(const ProcessTable *table, unsigned legs) {
    const int excess = 2 * bits_in(legs) - table->leg_count;
    return excess > 0 || (excess == 0 && legs >> (table->leg_count - 1));
}

static inline void add_momenta(Momentum *momenta, unsigned legs) {
    const unsigned rest = legs & (legs - 1);
    const Momentum *a = &momenta[rest], *b = &momenta[legs ^ rest];
    vector_add(&momenta[legs].p, &a->p, &b->p);
    momenta[legs].square = r_fma(vector_dot(&a->p, &b->p), r_from(2), r_add(a->square, b->square));
}

static inline void reverse_momentum(Momentum *momenta, unsigned legs, unsigned others) {
    vector_negate(&momenta[legs].p, &momenta[others].p);
    momenta[legs].square = momenta[others].square;
}

static void set_momenta_of_legs(TreeWork *work) {
    work->momenta[0] = (Momentum){0};
    for (int leg = 0; leg < work->table->leg_count; leg++)
        work->momenta[1U << leg] = (Momentum){work->event.k[leg], r_square(work->event.mass[leg])};
}

static void set_all_momenta(TreeWork *work) {
    const unsigned all = (1U << work->table->leg_count) - 1;
    set_momenta_of_legs(work);
    for (unsigned legs = 1; legs <= all; legs++)
        if (legs & (legs - 1) && !is_large(work->table, legs)) add_momenta(work->momenta, legs);
    for (unsigned legs = 1; legs <= all; legs++)
        if (is_large(work->table, legs)) reverse_momentum(work->momenta, legs, all ^ legs);
}

static void set_momentum(TreeWork *work, unsigned legs, bool *is_set) {
    if (is_set[legs] || !(legs & (legs - 1))) return;
    is_set[legs] = true;
    const bool is_reversed = is_large(work->table, legs);
    const unsigned smaller = is_reversed ? ((1U << work->table->leg_count) - 1) ^ legs : legs & (legs - 1);
    set_momentum(work, smaller, is_set);
    if (is_reversed)
        reverse_momentum(work->momenta, legs, smaller);
    else
        add_momenta(work->momenta, legs);
}

static void set_momenta_of_born(TreeWork *work) {
    const ProcessTable *table = work->table;
    bool is_set[1 << CUTLER_MAX_LEGS];
    memset(is_set, 0, (size_t)1 << table->leg_count);
    set_momenta_of_legs(work);
    for (int i = table->leg_count; i < table->born_current_count; i++)
        set_momentum(work, table->currents[i].legs, is_set);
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

static void set_all_but_momenta(TreeWork *work, const Request *request) {
    const ProcessTable *table = work->table;
    set_masses(work, request->model);
    set_couplings(work, request);
    for (int leg = 0; leg < table->leg_count; leg++) flight_of(&work->event.k[leg], &work->flights[leg]);
    work->left_out = request->left_out;
    if (request->is_polarised) align_legs_at_rest(work);
    work->ward_leg = request->ward_leg - 1;
    work->nearest_pole = r_from(1);
    for (int i = 0; i < table->ratio_count; i++)
        work->ratios[i] = CUTLER_PRECISION == 1 ? r_from(table->ratio_values[i])
                                                : r_ratio(table->ratios[i].numerator, table->ratios[i].denominator);
}

void trees_begin(TreeWork *work, const Request *request, const Point *points, int count) {
    event_prepare(&work->event, work->table->leg_count, request, points, count);
    trees_from_event(work, request);
}

void trees_from_event(TreeWork *work, const Request *request) {
    set_all_momenta(work);
    set_all_but_momenta(work, request);
}

void born_from_event(TreeWork *work, const Request *request) {
    set_momenta_of_born(work);
    set_all_but_momenta(work, request);
}
