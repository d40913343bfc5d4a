/* The currents of single legs, and of an electroweak boson with its couplings over e. SPDX-License-Identifier: MIT */
#include "kinematics/waves.h"
#include "process/process.h"

static void set_polarisation(const Flight *flight, int helicity, cplx vector[4]) {
    half_polarisation(flight, helicity, vector);
    const real root_two = r_sqrt(r_from(2));
    vector[0] = c_zero(); /* exactly, since the loops leave out its slope */
    for (int mu = 1; mu < 4; mu++) vector[mu] = c_mul_real(vector[mu], root_two);
}

static void set_parton(const Work *work, const External *external, unsigned sector, int flipped, cplx *values) {
    const Vector *k = &work->event.k[external->leg];
    Flight flight;
    flight_of(k, &flight);
    for (int i = 0; i < work->table->states[external->leg]; i++) {
        const int state = (i | (int)(sector >> external->leg & 1U)) ^ (external->leg == flipped);
        if (external->kind == EXTERNAL_GLUON) {
            set_polarisation(&flight, state, values);
            set_strength(k, values);
        } else {
            dirac_spinor(&flight, work->event.mass[external->leg], state, external->kind == EXTERNAL_ANTIQUARK, values);
        }
        values += external->kind == EXTERNAL_GLUON ? FIELD_SIZE : 4;
    }
}

/* Two transverse states, then the longitudinal one. */
static void set_real_boson(const Work *work, int state, cplx vector[4]) {
    const int leg = work->table->parton_count;
    Flight flight;
    flight_of(&work->event.k[leg], &flight);
    if (state < 2) {
        set_polarisation(&flight, state, vector);
        return;
    }
    const cplx dotted[2] = {c_conj(flight.chi[PLUS][0]), c_conj(flight.chi[PLUS][1])};
    twice_vector_of(flight.chi[PLUS], dotted, vector);
    const real inverse_mass = r_inv(work->event.mass[leg]);
    for (int mu = 0; mu < 4; mu++)
        vector[mu] = c_mul_real(vector[mu], r_mul(mu ? flight.energy : flight.size, inverse_mass));
}

/* The first lepton is the column spinor and the second the row. State 0 is left-handed. */
static void set_lepton_current(const Work *work, int state, cplx vector[4]) {
    cplx spinor[2][4];
    for (int i = 0; i < 2; i++) {
        Flight flight;
        flight_of(&work->event.k[work->table->parton_count + i], &flight);
        dirac_spinor(&flight, r_zero(), state, i == 1, spinor[i]);
    }
    twice_vector_of(spinor[0] + (state == PLUS ? 2 : 0), spinor[1] + (state == PLUS ? 0 : 2), vector);
    for (int mu = 1; mu < 4 && state == MINUS; mu++) vector[mu] = c_neg(vector[mu]);
}

typedef struct {
    cplx per_charge, per_isospin; /* the field that a quark sees is (Q per_charge + T3 per_isospin) times the vector */
} Couplings;

static cplx boson_propagator(const Work *work, double mass, double width) {
    const real square = work->reduction.momenta[1U << work->table->parton_count].square;
    const real m = r_scale(work->event.unit, mass);
    return c_inv(c_make(r_fnma(m, m, square), r_mul(m, r_scale(work->event.unit, width))));
}

/* A W has only per_isospin, and takes T3 = 1 for every left-handed quark. */
static Couplings couplings_of(const Work *work, int state) {
    const Parameters *p = work->request->parameters;
    const Boson boson = (Boson)work->table->boson;
    const real cw2 = r_square(r_ratio(p->mw, p->mz)), sw2 = r_sub(r_from(1), cw2);
    if (boson == REAL_W) return (Couplings){c_zero(), c_real(r_inv(r_sqrt(r_twice(sw2))))};
    if (boson == LEPTON_NEUTRINO)
        return (Couplings){c_zero(), c_mul_real(boson_propagator(work, p->mw, p->ww), r_inv(r_twice(sw2)))};
    cplx z = c_real(r_inv(r_sqrt(r_mul(sw2, cw2)))), photon = c_zero();
    if (boson != REAL_Z) {
        const double charge = boson == NEUTRINOS ? 0 : -1, isospin = state == PLUS ? 0 : charge + 0.5;
        z = c_mul_real(boson_propagator(work, p->mz, p->wz),
                       r_div(r_fnma(r_from(charge), sw2, r_from(isospin)), r_mul(sw2, cw2)));
        photon = c_scale(boson_propagator(work, 0, 0), charge);
    }
    return (Couplings){c_fnma_real(z, sw2, photon), z};
}

static void set_boson(const Work *work, ExternalKind kind, int state, cplx *values) {
    const ProcessTable *table = work->table;
    cplx vector[4];
    (table->boson >= LEPTON_NEUTRINO ? set_lepton_current : set_real_boson)(work, state, vector);
    const bool is_up = kind == EXTERNAL_BOSON_ON_UP || kind == EXTERNAL_VECTOR_ON_UP;
    const int ups = kind == EXTERNAL_VECTOR_ON_LIGHT ? table->nf / 2 : is_up;
    const int downs = kind == EXTERNAL_VECTOR_ON_LIGHT ? table->nf - ups : !is_up;
    const bool is_w = table->boson == REAL_W || table->boson == LEPTON_NEUTRINO;
    const Couplings couplings = couplings_of(work, state);
    cplx right = c_mul_real(couplings.per_charge, r_ratio(2 * ups - downs, 3));
    cplx left = c_add(right, c_scale(couplings.per_isospin, is_w ? 1 : 0.5 * (ups - downs)));
    if (kind == EXTERNAL_AXIAL_ON_UP) left = c_scale(couplings.per_isospin, 0.25), right = c_neg(left);
    if (kind >= EXTERNAL_VECTOR_ON_DOWN) left = c_half(c_add(left, right));
    for (int mu = 0; mu < 4; mu++) {
        values[mu] = c_mul(left, vector[mu]);
        values[mu + 4] = c_mul(right, vector[mu]);
    }
    if (kind >= EXTERNAL_VECTOR_ON_DOWN) set_strength(&work->reduction.momenta[1U << table->parton_count].p, values);
}

void set_externals(Work *work, unsigned sector, int flipped) {
    const ProcessTable *table = work->table;
    for (int i = 0; i < table->external_count; i++) {
        const External *external = &table->externals[i];
        const Current *current = &table->currents[external->current];
        cplx *values = work->currents + current->offset;
        if (external->kind == EXTERNAL_UNIT)
            *values = c_from(-1, 0);
        else if (external->kind <= EXTERNAL_ANTIQUARK)
            set_parton(work, external, sector, flipped, values);
        else
            for (int state = 0; state < current->helicities; state++, values += current->size)
                set_boson(work, (ExternalKind)external->kind, state, values);
    }
}
