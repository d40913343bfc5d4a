/* The entry points that evaluate. SPDX-License-Identifier: MIT */
#include "library.h"
#include "olp/blha.h"
#include "olp/calls.h"
#include "olp/parameters.h"

#include <math.h>

/* With nowhere to put the accuracy, an unstable finite part becomes NaN. */
static void evaluate(int label, const double *momenta, double mu, double *results, double *accuracy) {
    blha_request request;
    double estimate = 0;
    const bool is_ready = blha_begin(&request, label, momenta, mu);
    const blha_amplitude_type type = request.channel ? (blha_amplitude_type)request.channel->type : BLHA_LOOP;
    const unsigned conventions = request.channel ? request.channel->conventions : 0;
    const int status = is_ready ? blha_evaluate(&request.call, type, results, &estimate) : CUTLER_INVALID;
    if (is_ready) blha_accepted(&request, status);
    blha_end(&request);
    const bool is_lost = status == CUTLER_UNSTABLE && !accuracy && !(conventions & BLHA_KEEP_UNSTABLE);
    if (status == CUTLER_INVALID || (is_lost && type == BLHA_LOOP_INDUCED))
        blha_spoil(results, blha_result_count(type, request.leg_count, conventions));
    if (is_lost && type == BLHA_LOOP) results[2] = NAN;
    if (accuracy) *accuracy = status == CUTLER_INVALID ? HUGE_VAL : estimate;
}

void blha_evaluate_version_1(int label, const double *momenta, double mu, const double *alphas, double *results) {
    if (alphas) blha_use_alphas(*alphas);
    evaluate(label, momenta, mu, results, NULL);
}

#ifdef OLP_ARGUMENTS_BY_POINTER
void OLP_EvalSubProcess(const int *label, const double *momenta, const double *mu, const double *alphas,
                        double *results) {
    blha_evaluate_version_1(*label, momenta, *mu, alphas, results);
}
#else
void OLP_EvalSubProcess(int label, const double *momenta, double mu, const double *alphas, double *results) {
    blha_evaluate_version_1(label, momenta, mu, alphas, results);
}
#endif

void OLP_EvalSubProcess2(const int *label, const double *momenta, const double *mu, double *results, double *accuracy) {
    evaluate(*label, momenta, *mu, results, accuracy);
}

static double dot(const double a[4], const double b[4]) {
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
}

void OLP_Polvec(const double p[4], const double q[4], double vector[8]) {
    /* A massive spectator is projected onto the light cone along p, which leaves the vector transverse to it. */
    const double shift = dot(q, q) / (2 * dot(p, q));
    double flat[4];
    for (int mu = 0; mu < 4; mu++) flat[mu] = q[mu] - shift * p[mu];
    cutler_complex polarisation[4];
    LIBRARY_polarisation(p, flat, polarisation);
    for (size_t mu = 0; mu < 4; mu++) {
        vector[2 * mu] = polarisation[mu].re;
        vector[2 * mu + 1] = polarisation[mu].im;
    }
}
