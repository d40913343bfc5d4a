/* The parameters that all threads share. SPDX-License-Identifier: MIT */
#ifndef OLP_PARAMETERS_H
#define OLP_PARAMETERS_H

#include "olp/names.h"

#define BLHA_PI 3.14159265358979323846

enum { BLHA_FAILED = 0, BLHA_DONE = 1, BLHA_IGNORED = 2 };

/* A value never replaces one from a later origin. */
typedef enum { BLHA_DEFAULT, BLHA_FROM_ORDER, BLHA_FROM_CARD, BLHA_FROM_CALLER } blha_origin;

typedef struct {
    double value[BLHA_PARAMETERS];
    blha_origin origin[BLHA_PARAMETERS];
    bool gf_is_newer;  /* than alpha */
    unsigned revision; /* changes with every value but alphas; 0 until the defaults are in */
} blha_inputs;

/* The electroweak parameters in use. */
typedef struct {
    double alpha, gf, sw2, mw, mz;
} blha_weak;

/* Null, or why the value is refused. */
const char *blha_set(blha_parameter parameter, double value, blha_origin origin);
/* Brings a copy up to date, and says whether it changed. */
bool blha_refresh(blha_inputs *copy);
/* Each thread sees the alphas that it set last, so that threads can work at different scales. */
double blha_alphas(void);
void blha_use_alphas(double alphas);
/* What the C interface calls a parameter that it takes as it is, or null. */
const char *blha_library_name(blha_parameter parameter);
bool blha_is_external(int pdg);

blha_weak blha_derive(const blha_inputs *inputs, bool complex_angle);

/* Writes a line to standard error. */
__attribute__((format(printf, 1, 2))) void blha_complain(const char *format, ...);

#endif
