/* How the generator asks a four-leg kernel for its coefficients in quad-double, to derive their closed form. No library
 * ships this. SPDX-License-Identifier: MIT */
#ifndef CUTLER_PROBE_H
#define CUTLER_PROBE_H

#include "closed/tables.h"
#include "kinematics/model.h"

/* Legs 1 and 2 come in. Every number is exact, and in one arbitrary unit. */
typedef struct {
    double s, t, leg_mass2[CLOSED_LEGS];
    double mass2[MASS_COUNT][2]; /* of inner lines: re and im */
    uint8_t leg[LEGS_WITH_PAIR]; /* the kernel's number for each */
    double lepton_flight[3];     /* of a pair's first */
    const Coupling *couplings;
    const uint16_t *coupling_of;
} ProbePoint;

/* After the targets that need no integral come a pair's direction, the coefficients of B0(0; m, m) from the
 * counterterms, for each index of a mass, and then those of the kernel's integrals. */
enum {
    PROBED_DIRECTION = TARGET_INTEGRALS,
    PROBED_COUNTERTERMS = PROBED_DIRECTION + PAIR_AXES,
    PROBED_INTEGRALS = PROBED_COUNTERTERMS + MASS_COUNT,
};

/* False if memory ran out. */
typedef bool Probe(const ProbePoint *point, Coupling *values);

#endif
