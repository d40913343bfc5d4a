/* The functions beyond the accord that Herwig and WHIZARD call when they take the library for OpenLoops. An emitter
 * counts from 1. SPDX-License-Identifier: MIT */
#include "blha/words.h"
#include "olp/blha.h"
#include "olp/calls.h"
#include "olp/parameters.h"

#include <math.h>

OLP_EXPORT void ol_evaluate_sc(int label, const double *momenta, int emitter, const double vector[4], double *results);
OLP_EXPORT void ol_evaluate_scpowheg(int label, const double *momenta, int emitter, double *born, double tensor[16]);
OLP_EXPORT void ol_setparameter_string(const char *name, const char *value);
OLP_EXPORT void ol_getparameter_double(const char *name, double *value);

static const double ANY_SCALE = 100; /* for results that do not depend on it */

void ol_evaluate_sc(int label, const double *momenta, int emitter, const double vector[4], double *results) {
    blha_request request;
    if (!blha_begin(&request, label, momenta, ANY_SCALE) ||
        !blha_accepted(&request, blha_spin_along(&request.call, emitter - 1, vector, results)))
        blha_spoil(results, request.leg_count);
    blha_end(&request);
}

void ol_evaluate_scpowheg(int label, const double *momenta, int emitter, double *born, double tensor[16]) {
    blha_request request;
    double accuracy = 0;
    if (!blha_begin(&request, label, momenta, ANY_SCALE) ||
        !blha_accepted(&request, blha_born(&request.call, born, &accuracy)) ||
        !blha_accepted(&request, blha_spin_tensor(&request.call, emitter - 1, tensor))) {
        *born = NAN;
        blha_spoil(tensor, 16);
    }
    blha_end(&request);
}

/* Herwig sends the folders of an OpenLoops installation, which mean nothing here. */
void ol_setparameter_string(const char *name, const char *value) {
    double number = 0;
    int status = 0;
    if (blha_value(value, &number)) OLP_SetParameter(name, &number, NULL, &status);
}

void ol_getparameter_double(const char *name, double *value) {
    blha_inputs inputs = {0};
    blha_refresh(&inputs);
    bool complex_masses = false;
    for (int i = 0; i < blha_agreed.channel_count; i++)
        complex_masses |= (blha_agreed.channels[i].conventions & BLHA_COMPLEX_MASSES) != 0;
    const blha_weak weak = blha_derive(&inputs, complex_masses);
    const blha_parameter parameter = blha_parameter_named(name);
    *value = parameter == BLHA_UNKNOWN ? NAN : blha_value_in_use(&inputs, &weak, parameter);
    if (parameter == BLHA_ALPHAS) *value = blha_alphas();
    if (parameter == BLHA_MUREG) *value = blha_mureg();
}
