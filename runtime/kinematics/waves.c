/* SPDX-License-Identifier: MIT */
#include "kinematics/waves.h"

void flight_of(const Vector *k, Flight *flight) {
    flight->outgoing = r_is_negative(k->at[0]);
    flight->energy = r_abs(k->at[0]);
    flight->size = r_sqrt(space_dot(k, k));
    const real x = r_neg_if(flight->outgoing, k->at[1]), y = r_neg_if(flight->outgoing, k->at[2]);
    const real z = r_neg_if(flight->outgoing, k->at[3]);
    /* Of the two ways to write the spinor, take the one without a cancellation. At rest, the axis is z. */
    const real large = r_select(r_is_zero(flight->size), r_from(1), r_add(flight->size, r_abs(z)));
    const real norm = r_inv(r_sqrt(r_fma(large, large, r_fma(x, x, r_mul(y, y)))));
    const cplx major = c_real(r_mul(large, norm)), minor = c_mul_real(c_make(x, y), norm);
    const mask backward = r_is_negative(z);
    flight->chi[PLUS][0] = c_select(backward, c_conj(minor), major);
    flight->chi[PLUS][1] = c_select(backward, major, minor);
    flight->chi[MINUS][0] = c_neg(c_conj(flight->chi[PLUS][1]));
    flight->chi[MINUS][1] = c_conj(flight->chi[PLUS][0]);
}

void half_polarisation(const Flight *flight, int helicity, cplx vector[4]) {
    const real factor = r_neg_if(flight->outgoing, r_from(-0.5));
    const cplx dotted[2] = {c_mul_real(c_conj(flight->chi[helicity][0]), factor),
                            c_mul_real(c_conj(flight->chi[helicity][1]), factor)};
    twice_vector_of(flight->chi[!helicity], dotted, vector);
}

void set_strength(const Vector *k, cplx field[FIELD_SIZE]) {
    cplx *strength = field + STRENGTH;
    for (int mu = 0; mu < 4; mu++)
        for (int nu = mu + 1; nu < 4; nu++)
            *strength++ = c_fnma_real(field[mu], k->at[nu], c_mul_real(field[nu], k->at[mu]));
}

void dirac_spinor(const Flight *flight, real mass, int state, bool is_row, cplx spinor[4]) {
    const real large = r_sqrt(r_add(flight->energy, flight->size)), small = r_div(mass, large);
    const real left = state == PLUS ? small : large;
    const real right = r_neg_if(is_row ? m_not(flight->outgoing) : flight->outgoing, state == PLUS ? large : small);
    for (int i = 0; i < 2; i++) {
        const cplx chi = is_row ? c_conj(flight->chi[state][i]) : flight->chi[state][i];
        spinor[i] = c_mul_real(chi, is_row ? right : left);
        spinor[i + 2] = c_mul_real(chi, is_row ? left : right);
    }
}
