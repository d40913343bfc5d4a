/* The parameters that all threads share. SPDX-License-Identifier: MIT */
#ifndef OLP_PARAMETERS_H
#define OLP_PARAMETERS_H

#include "blha/inputs.h"

/* Null, or why the value is refused. A caller's refused value is remembered until it gives another. */
const char *blha_set(blha_parameter parameter, double value, blha_origin origin);
/* Brings a copy up to date, and says whether it changed. */
bool blha_refresh(blha_inputs *copy);

/* Each thread sees the alphas and mureg that it set last, so that threads can work at different scales. */
double blha_alphas(void);
void blha_use_alphas(double alphas);
/* 0 unless it was set apart from the scale of alphas. */
double blha_mureg(void);

#endif
