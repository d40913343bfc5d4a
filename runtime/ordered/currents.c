/* The tree currents of every run of neighbouring gluons. SPDX-License-Identifier: MIT */
#include "kinematics/waves.h"
#include "ordered/gluons.h"

/* A long run is minus the short one that completes it, and that has fewer cancellations. */
static void set_momenta(Gluons *gluons) {
    const int n = gluons->kernel->leg_count;
    Momentum *momenta = gluons->cut.momenta;
    for (int length = 1; length <= n; length++)
        for (int first = 0; first < n; first++) {
            Momentum *run = &momenta[first * n + length - 1];
            const Vector *last = &gluons->event.k[(first + length - 1) % n];
            if (length == 1 || length == n) {
                run->square = r_zero();
                vector_scale(&run->p, last, r_from(length == 1));
            } else if (2 * length <= n) {
                run->square = r_fma(vector_dot(&run[-1].p, last), r_from(2), run[-1].square);
                vector_add(&run->p, &run[-1].p, last);
            } else {
                const Momentum *rest = &momenta[(first + length) % n * n + n - length - 1];
                run->square = rest->square;
                vector_negate(&run->p, &rest->p);
            }
        }
}

static void set_leg(Leg *leg, const Vector *k, int helicity) {
    Flight flight;
    flight_of(k, &flight);
    const real length = r_sqrt(r_twice(flight.energy));
    for (int i = 0; i < 2; i++) {
        leg->spinor[0][i] = c_mul_real(flight.chi[PLUS][i], length);
        leg->spinor[1][i] = c_mul_real(c_conj(flight.chi[PLUS][i]), r_neg_if(flight.outgoing, length));
    }
    half_polarisation(&flight, helicity, leg->field[0]);
    set_strength(k, leg->field[0]);
    leg->field[0][SEAGULL] = c_zero();
}

static void sum_vertices(const Gluons *gluons, int first, int length) {
    const Leg *left = gluons->legs[first];
    cplx *sum = left->field[length - 1];
    for (int k = 0; k < SUBTREE_SIZE; k++) sum[k] = c_zero();
    for (int split = 1; split < length; split++) {
        const Leg *right = gluons->legs[first + split];
        const int a = split - 1, b = length - split - 1;
        cplx vertex[SUBTREE_SIZE];
        gluons->kernel->three_gluons(vertex, left->field[a], right->field[b], &left->momenta[a].p, &right->momenta[b].p,
                                     NULL);
        vertex[SEAGULL] = complex_dot(left->field[a], right->field[b]);
        for (int k = 0; k < SUBTREE_SIZE; k++) sum[k] = c_add(sum[k], vertex[k]);
    }
}

cplx gluons_currents(Gluons *gluons) {
    const GluonKernel *kernel = gluons->kernel;
    const int n = kernel->leg_count;
    set_momenta(gluons);
    for (int i = 0; i < n; i++) set_leg(gluons->legs[i], &gluons->event.k[i], kernel->plus >> i & 1U ? PLUS : MINUS);
    for (int length = 2; length < n - 1; length++)
        for (int first = 0; first < n; first++) {
            const Momentum *run = &gluons->legs[first]->momenta[length - 1];
            const real no_mass = r_zero(), pole = r_inv(run->square);
            sum_vertices(gluons, first, length);
            kernel->gluon_propagator(gluons->legs[first]->field[length - 1], &run->p, &no_mass, &pole);
        }
    if (!kernel->has_tree) return c_zero();
    sum_vertices(gluons, 0, n - 1);
    return complex_dot(gluons->legs[0]->field[n - 2], gluons->legs[n - 1]->field[0]);
}
