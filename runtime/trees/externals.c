/* The wave functions of the external legs. SPDX-License-Identifier: MIT */
#include "trees/trees.h"

enum { LONGITUDINAL = 2 };

static void set_transverse(const Flight *flight, int helicity, cplx vector[4]) {
    half_polarisation(flight, helicity, vector);
    const real root_two = r_sqrt(r_from(2));
    vector[0] = c_zero(); /* exactly, since the loops leave out its slope */
    for (int mu = 1; mu < 4; mu++) vector[mu] = c_mul_real(vector[mu], root_two);
}

static void set_longitudinal(const Flight *flight, real mass, cplx vector[4]) {
    const cplx dotted[2] = {c_conj(flight->chi[PLUS][0]), c_conj(flight->chi[PLUS][1])};
    twice_vector_of(flight->chi[PLUS], dotted, vector);
    const real inverse_mass = r_inv(mass);
    for (int mu = 0; mu < 4; mu++)
        vector[mu] = c_mul_real(vector[mu], r_mul(mu ? flight->energy : flight->size, inverse_mass));
}

static void set_vector(const TreeWork *work, int leg, int state, cplx vector[4]) {
    const Vector *k = &work->event.k[leg];
    if (leg == work->ward_leg)
        for (int mu = 0; mu < 4; mu++) vector[mu] = c_real(r_div(k->at[mu], k->at[0]));
    else if (state == LONGITUDINAL)
        set_longitudinal(&work->flights[leg], work->event.mass[leg], vector);
    else
        set_transverse(&work->flights[leg], state, vector);
}

static bool is_left_out(const TreeWork *work, int leg, int state) { return work->left_out[leg] >> state & 1U; }

/* Onto zeros. */
static void add_spinor(const TreeWork *work, const External *external, int state, cplx spinor[4]) {
    const int leg = external->leg;
    if (is_left_out(work, leg, state)) return;
    cplx own[4];
    dirac_spinor(&work->flights[leg], work->event.mass[leg], state, external->kind == EXTERNAL_ROW, own);
    for (int i = 0; i < 4; i++) spinor[i] = c_add(spinor[i], own[i]);
}

static void set_spinor(const TreeWork *work, const External *external, int state, cplx spinor[4]) {
    add_spinor(work, external, external->hands == RIGHT_HAND_ONLY ? PLUS : state, spinor);
    if (external->hands == BOTH_HANDS_AT_ONCE) add_spinor(work, external, !state, spinor);
}

void set_externals(TreeWork *work, unsigned sector, int flipped) {
    const ProcessTable *table = work->table;
    for (const External *external = table->externals; external < table->externals + table->external_count; external++) {
        const Current *current = &table->currents[external->current];
        const int leg = external->leg;
        cplx *values = work->currents + current->offset;
        for (int i = 0; i < current->helicities; i++, values += current->size) {
            const int state = (i | (int)(sector >> leg & 1U)) ^ (leg == flipped);
            if (external->kind == EXTERNAL_UNIT || external->kind == EXTERNAL_SCALAR)
                *values = c_from(external->kind == EXTERNAL_UNIT ? -1 : 1, 0);
            else if (external->kind == EXTERNAL_COLUMN || external->kind == EXTERNAL_ROW)
                set_spinor(work, external, state, values);
            else if (!is_left_out(work, leg, state))
                set_vector(work, leg, state, values);
            if (external->kind == EXTERNAL_GLUON) set_strength(&work->event.k[leg], values);
        }
    }
}

void set_waves(const TreeWork *work, const UnrolledLayout *layout, cplx *slots) {
    for (int leg = 0; leg < work->table->leg_count; leg++) {
        const ExternalKind kind = (ExternalKind)work->table->field[leg];
        for (unsigned rest = layout->states[leg]; rest; rest &= rest - 1) {
            const int state = __builtin_ctz(rest);
            cplx *wave = slots + WAVE_SLOTS * leg + 4 * state;
            if (kind == EXTERNAL_COLUMN || kind == EXTERNAL_ROW)
                dirac_spinor(&work->flights[leg], work->event.mass[leg], state, kind == EXTERNAL_ROW, wave);
            else
                set_vector(work, leg, state, wave);
        }
    }
}

void restored_polarisation(const TreeWork *work, int gluon, int helicity, cplx vector[4]) {
    half_polarisation(&work->flights[gluon], helicity, vector);
    Vector re, im;
    for (int mu = 0; mu < 4; mu++) re.at[mu] = vector[mu].re, im.at[mu] = vector[mu].im;
    event_restore(&work->event, &re);
    event_restore(&work->event, &im);
    for (int mu = 0; mu < 4; mu++) vector[mu] = c_make(re.at[mu], im.at[mu]);
}
