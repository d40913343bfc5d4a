/* What the interfaces need to know of the Standard Model's particles. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_PARTICLES_H
#define CUTLER_BLHA_PARTICLES_H

#include <stdbool.h>
#include <stdlib.h>

enum {
    BLHA_CHARM = 4,
    BLHA_BOTTOM = 5,
    BLHA_TOP = 6,
    BLHA_ELECTRON = 11,
    BLHA_TAU = 15,
    BLHA_GLUON = 21,
    BLHA_PHOTON = 22,
    BLHA_Z = 23,
    BLHA_W = 24,
    BLHA_HIGGS = 25,
    BLHA_PARTICLES = 26,
};

static inline bool blha_is_quark(int pdg) { return pdg != 0 && abs(pdg) <= BLHA_TOP; }
static inline bool blha_is_lepton(int pdg) { return abs(pdg) >= BLHA_ELECTRON && abs(pdg) <= BLHA_TAU + 1; }
static inline bool blha_is_neutrino(int pdg) { return blha_is_lepton(pdg) && pdg % 2 == 0; }
static inline bool blha_is_parton(int pdg) { return pdg == BLHA_GLUON || blha_is_quark(pdg); }

/* The incoming legs come first. */
typedef struct {
    const int *pdg;
    int count, incoming;
} blha_legs;

/* How many legs are this particle or its antiparticle. */
int blha_count_of(blha_legs legs, int pdg);
/* Whether charge, baryon number and the three lepton numbers balance. */
bool blha_is_conserved(blha_legs legs);
/* Whether a W can meet a quark in a Born of this order in alpha, which is negative for the lowest. */
bool blha_feels_mixing(blha_legs legs, int alpha_power);
/* Bit i is set if the charged lepton with PDG code i can occur: if it or its neutrino is a leg. */
unsigned blha_charged_leptons(blha_legs legs);

#endif
