/* The parameters that a caller gave, and the electroweak ones that follow. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_INPUTS_H
#define CUTLER_BLHA_INPUTS_H

#include "blha/names.h"

#define BLHA_PI 3.14159265358979323846

/* A value never replaces one from a later origin. */
typedef enum { BLHA_DEFAULT, BLHA_FROM_ORDER, BLHA_FROM_CARD, BLHA_FROM_CALLER } blha_origin;

typedef struct {
    double value[BLHA_PARAMETERS];
    blha_origin origin[BLHA_PARAMETERS];
    bool is_refused[BLHA_PARAMETERS]; /* the last value given was, so the one above is not what the caller wants */
    bool gf_is_newer;                 /* than alpha */
    unsigned revision;                /* changes with all but the scales and alphas; 0 until the defaults are in */
} blha_inputs;

/* The electroweak parameters in use. */
typedef struct {
    double alpha, gf, sw2, mw, mz; /* with complex masses, sw2 is a modulus */
    bool has_own_angle;            /* sw2 does not follow from the masses */
} blha_weak;

static inline bool blha_is_given(const blha_inputs *inputs, blha_parameter parameter) {
    return inputs->origin[parameter] != BLHA_DEFAULT;
}

/* By the accord's rules: masses that are not given follow from what is, and the later of alpha and Gf counts. */
blha_weak blha_derive(const blha_inputs *inputs, bool complex_angle);
/* As given, unless it is derived. */
double blha_value_in_use(const blha_inputs *inputs, const blha_weak *weak, blha_parameter parameter);
/* 1 - mw^2/mz^2, or its modulus with complex masses. */
double blha_angle_of_masses(const blha_inputs *inputs, const blha_weak *weak, bool complex_angle);
double blha_alpha_per_gf(const blha_inputs *inputs, const blha_weak *weak, bool complex_angle);
/* From sw2 = 1 - mw^2/mz^2 and mw^2 sw2 = pi alpha / (sqrt(2) Gf). */
double blha_w_mass(double alpha, double gf, double mz);

#endif
