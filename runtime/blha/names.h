/* What callers call the parameters. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_NAMES_H
#define CUTLER_BLHA_NAMES_H

#include "blha/particles.h"

enum { BLHA_CKM_ENTRIES = 9, BLHA_WOLFENSTEIN_ENTRIES = 4, BLHA_FIXED_SWITCHES = 8 };

typedef enum {
    BLHA_UNKNOWN,
    BLHA_IRRELEVANT, /* known, and without effect on any process that cutler serves; its value may be text */
    BLHA_ALPHAS,
    BLHA_MU, /* both of the next two */
    BLHA_MUREN,
    BLHA_MUREG,
    BLHA_ALPHA,
    BLHA_GF,
    BLHA_SW2,
    BLHA_NF,
    BLHA_ACTIVE_NF, /* massive quarks up to this code run in alphas above their thresholds */
    BLHA_POLE_NORM, /* 1: the poles come with Gamma(1 + eps) */
    BLHA_POLES,     /* 2: the I operator is added */
    BLHA_ACCURACY,
    BLHA_MAX_PRECISION,
    BLHA_SEED,
    BLHA_CKM_ORDER,
    BLHA_WOLFENSTEIN, /* lambda, A, rho, eta */
    BLHA_FIXED =
        BLHA_WOLFENSTEIN + BLHA_WOLFENSTEIN_ENTRIES, /* other providers' switches, of which cutler serves one value */
    BLHA_FIXED_OF_LOOPS = BLHA_FIXED + 2,            /* the rest of them, after two numbers of colours */
    BLHA_CKM = BLHA_FIXED + BLHA_FIXED_SWITCHES,     /* Vud, Vus, ... Vtb */
    BLHA_CKM_IMAGINARY = BLHA_CKM + BLHA_CKM_ENTRIES,
    BLHA_MASS = BLHA_CKM_IMAGINARY + BLHA_CKM_ENTRIES, /* plus a PDG code, like the next two */
    BLHA_WIDTH = BLHA_MASS + BLHA_PARTICLES,
    BLHA_YUKAWA = BLHA_WIDTH + BLHA_PARTICLES,
    BLHA_PARAMETERS = BLHA_YUKAWA + BLHA_PARTICLES,
} blha_parameter;

typedef struct {
    int parameter; /* blha_parameter */
    double value;
} blha_assignment;

typedef struct {
    char text[24];
} blha_name;

blha_parameter blha_parameter_named(const char *name);
/* One of its names. */
blha_name blha_name_of(blha_parameter parameter);
/* Why no process could take this value, or null. */
const char *blha_range_fault(blha_parameter parameter, double value);
/* What holds until a caller says otherwise, for all but masses, widths and couplings. */
double blha_plain_default(blha_parameter parameter);

static inline blha_parameter blha_mass(int pdg) { return (blha_parameter)(BLHA_MASS + pdg); }
static inline blha_parameter blha_width(int pdg) { return (blha_parameter)(BLHA_WIDTH + pdg); }
static inline blha_parameter blha_yukawa(int pdg) { return (blha_parameter)(BLHA_YUKAWA + pdg); }
static inline bool blha_is_ckm(blha_parameter parameter) { return parameter >= BLHA_CKM && parameter < BLHA_MASS; }

/* Whether this value departs from the unit CKM matrix. */
static inline bool blha_mixes_quarks(blha_parameter parameter, double value) {
    const bool is_switch = parameter == BLHA_CKM_ORDER || parameter == BLHA_WOLFENSTEIN;
    return (is_switch || blha_is_ckm(parameter)) && value != blha_plain_default(parameter);
}

#endif
