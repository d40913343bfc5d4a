/* Wave functions of external legs, from their incoming momenta. SPDX-License-Identifier: MIT */
#ifndef CUTLER_KINEMATICS_WAVES_H
#define CUTLER_KINEMATICS_WAVES_H

#include "kinematics/layout.h"
#include "kinematics/vectors.h"

/* Everything indexed by helicity has minus first. */
enum { MINUS, PLUS };

typedef struct {
    cplx chi[2][2]; /* unit two-spinors, against and along the physical direction of flight */
    real size;      /* of the three-momentum */
    real energy;    /* positive */
    mask outgoing;
} Flight;

#define flight_of CUTLER_VARIANT(flight_of)
void flight_of(const Vector *k, Flight *flight);

/* The polarisation vector over sqrt(2), for the helicity of the leg taken as outgoing. */
#define half_polarisation CUTLER_VARIANT(half_polarisation)
void half_polarisation(const Flight *flight, int helicity, cplx vector[4]);

/* Completes a gauge field whose potential is set. */
#define set_strength CUTLER_VARIANT(set_strength)
void set_strength(const Vector *k, cplx field[FIELD_SIZE]);

/* A solution of the Dirac equation; PLUS is right-handed without a mass. A row spinor has the same state as the column
 * at the other end of a massless line. */
#define dirac_spinor CUTLER_VARIANT(dirac_spinor)
void dirac_spinor(const Flight *flight, real mass, int state, bool is_row, cplx spinor[4]);

/* Twice the vector whose matrix p^0 + p.sigma is undotted x dotted. */
static inline void twice_vector_of(const cplx undotted[2], const cplx dotted[2], cplx vector[4]) {
    const cplx up = c_mul(undotted[0], dotted[0]), down = c_mul(undotted[1], dotted[1]);
    const cplx raising = c_mul(undotted[0], dotted[1]), lowering = c_mul(undotted[1], dotted[0]);
    vector[0] = c_add(up, down);
    vector[1] = c_add(raising, lowering);
    vector[2] = c_times_i(c_sub(raising, lowering));
    vector[3] = c_sub(up, down);
}

#endif
