/* What callers call the parameters, shared by the generator and the library. SPDX-License-Identifier: MIT */
#ifndef OLP_NAMES_H
#define OLP_NAMES_H

#include <stdbool.h>

enum { BLHA_BOTTOM = 5, BLHA_TOP = 6, BLHA_GLUON = 21, BLHA_Z = 23, BLHA_W = 24, BLHA_PARTICLES = 26 };

/* The mass of the particle with PDG code i is BLHA_MASS + i, and likewise its width. */
typedef enum {
    BLHA_UNKNOWN,
    BLHA_IRRELEVANT, /* known, and without effect on any process that cutler serves */
    BLHA_ALPHAS,
    BLHA_ALPHA,
    BLHA_GF,
    BLHA_SW2,
    BLHA_NF,
    BLHA_ACCURACY,
    BLHA_MAX_PRECISION,
    BLHA_SEED,
    BLHA_CKM_DIAGONAL,
    BLHA_CKM_MIXING,
    BLHA_MASS,
    BLHA_WIDTH = BLHA_MASS + BLHA_PARTICLES,
    BLHA_PARAMETERS = BLHA_WIDTH + BLHA_PARTICLES,
} blha_parameter;

blha_parameter blha_parameter_named(const char *name);
/* Why no process could take this value, or null. */
const char *blha_range_fault(blha_parameter parameter, double value);

static inline blha_parameter blha_mass(int pdg) { return (blha_parameter)(BLHA_MASS + pdg); }
static inline blha_parameter blha_width(int pdg) { return (blha_parameter)(BLHA_WIDTH + pdg); }
static inline bool blha_is_quark(int pdg) { return pdg != 0 && pdg >= -BLHA_TOP && pdg <= BLHA_TOP; }
static inline bool blha_is_lepton(int pdg) { return (pdg >= 11 && pdg <= 16) || (pdg >= -16 && pdg <= -11); }

/* Whether this entry of the CKM matrix differs from the unit matrix's. */
static inline bool blha_mixes_quarks(blha_parameter parameter, double value) {
    return (parameter == BLHA_CKM_DIAGONAL && value != 1) || (parameter == BLHA_CKM_MIXING && value != 0);
}

#endif
