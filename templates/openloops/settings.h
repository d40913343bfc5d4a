/* The parameters, with OpenLoops' names and defaults. SPDX-License-Identifier: MIT */
#ifndef OPENLOOPS_SETTINGS_H
#define OPENLOOPS_SETTINGS_H

#include "blha/inputs.h"

/* The parameters that choose processes and schemes, beside those that the accord knows. */
typedef enum {
    OPTION_WEAK_SCHEME,
    OPTION_COMPLEX_MASSES,
    OPTION_MODEL,
    OPTION_BORN_QCD,
    OPTION_BORN_EW,
    OPTION_CORRECTION_QCD,
    OPTION_CORRECTION_EW,
    OPTION_ORDER_EW,
    OPTION_ORDER_QCD,
    OPTION_TOLERANCE,
    OPTION_VERBOSE,
    OPTION_SPLASH,
    OPTION_COUNT,
} option;

enum { MODEL_SM, MODEL_HEFT };

typedef enum { SETTING_TAKEN, SETTING_UNKNOWN, SETTING_REFUSED } setting_status;

typedef struct {
    blha_inputs inputs; /* its revision covers the options that a bound process depends on, and not alpha */
    double options[OPTION_COUNT];
    bool is_refused[OPTION_COUNT];
    bool mureg_is_apart; /* from the scale that the accord's calls pass */
} settings;

/* With the defaults in. */
settings *settings_now(void);
/* These explain a refusal on standard error. */
setting_status settings_set(const char *name, double value);
setting_status settings_set_text(const char *name, const char *text);
bool settings_get(const char *name, double *value);

/* A refused option that results depend on, or null. */
const char *settings_refused_option(bool is_electroweak);
/* How many of the lightest quarks are massless. */
int settings_light_flavours(void);
bool settings_has_mixing(void);
blha_weak settings_weak(void);
/* Cheap enough for every point. */
double settings_alpha(void);

#endif
