/* The entry points that evaluate, and the accord's layout of their results. SPDX-License-Identifier: MIT */
#include "library.h"
#include "olp/blha.h"
#include "olp/calls.h"
#include "olp/parameters.h"

#include <math.h>

enum { MAX_PAIRS = CUTLER_MAX_LEGS * CUTLER_MAX_LEGS };

static int result_count(const blha_call *call) {
    if (!call->channel) return 4;
    const int n = call->entry->leg_count;
    if (call->channel->type == BLHA_COLOUR_TREE) return n * (n - 1) / 2;
    if (call->channel->type == BLHA_SPIN_TREE) return 2 * n * n;
    return call->channel->type == BLHA_TREE && call->channel->conventions & BLHA_SHORT_TREE ? 1 : 4;
}

static int fill_loop(const blha_call *call, double mu, double *results, double *accuracy) {
    cutler_process_result loop;
    const int status = LIBRARY_process(call->context, call->channel->entry, call->momenta, mu, &loop);
    const double born = call->weight * loop.born;
    results[0] = born * call->loop_factor * loop.eps2;
    results[1] = born * call->loop_factor * loop.eps1;
    results[2] = born * call->loop_factor * loop.finite;
    results[3] = born;
    *accuracy = isnan(loop.accuracy) ? HUGE_VAL : loop.accuracy;
    return status;
}

static int fill_tree(const blha_call *call, double *results) {
    double born = 0;
    const int status = LIBRARY_born(call->context, call->channel->entry, call->momenta, &born);
    for (int i = 0; i < result_count(call); i++) results[i] = i == 0 || i == 3 ? call->weight * born : 0;
    return status;
}

static int fill_colour_tree(const blha_call *call, double *results) {
    double correlated[MAX_PAIRS] = {0};
    const int n = call->entry->leg_count;
    const int status = LIBRARY_colour_correlated(call->context, call->channel->entry, call->momenta, correlated);
    for (int j = 1; j < n; j++)
        for (int i = 0; i < j; i++) results[i + j * (j - 1) / 2] = call->weight * correlated[i + n * j];
    return status;
}

static int fill_spin_tree(const blha_call *call, double *results) {
    cutler_complex correlated[MAX_PAIRS] = {{0}};
    const size_t n = (size_t)call->entry->leg_count;
    const int status = LIBRARY_spin_correlated(call->context, call->channel->entry, call->momenta, correlated);
    for (size_t pair = 0; pair < n * n; pair++) {
        const double weight = pair % n == pair / n ? 0 : call->weight; /* a gluon is not its own spectator */
        results[2 * pair] = weight * correlated[pair].re;
        results[2 * pair + 1] = weight * correlated[pair].im;
    }
    return status;
}

static int fill(const blha_call *call, double mu, double *results, double *accuracy) {
    switch (call->channel->type) {
    case BLHA_LOOP:
        return fill_loop(call, mu, results, accuracy);
    case BLHA_TREE:
        return fill_tree(call, results);
    case BLHA_COLOUR_TREE:
        return fill_colour_tree(call, results);
    default:
        return fill_spin_tree(call, results);
    }
}

/* With nowhere to put the accuracy, an unstable finite part becomes NaN. */
static void evaluate(int label, const double *momenta, double mu, double *results, double *accuracy) {
    blha_call call;
    double estimate = 0;
    int status = CUTLER_INVALID;
    if (blha_begin(&call, label, momenta)) {
        status = fill(&call, mu, results, &estimate);
        blha_accepted(&call, status);
    }
    blha_end(&call);
    if (status == CUTLER_INVALID) {
        estimate = HUGE_VAL;
        for (int i = 0; i < result_count(&call); i++) results[i] = NAN;
    }
    if (accuracy)
        *accuracy = estimate;
    else if (status == CUTLER_UNSTABLE && call.channel->type == BLHA_LOOP &&
             !(call.channel->conventions & BLHA_KEEP_UNSTABLE))
        results[2] = NAN;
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
