/* The entry points for Borns and their correlations. SPDX-License-Identifier: MIT */
#include "api/context.h"

#include <complex.h>
#include <math.h>

enum { NO_GLUON = -1, GLUON = 21 };

/* The correlations of one call, in the kernel's order of legs. */
typedef struct {
    const Binding *binding;
    const Evaluator *evaluator;
    Request request;
    Point point;
    double factor;
    int leg_count;
    Correlations sums;
} Born;

static bool born_begin(Born *born, cutler_context *context, int entry, const double *momenta) {
    born->binding = begin_request(context, entry, CUTLER_PROCESS, &born->request);
    if (!born->binding || !read_point(context, born->binding, &born->request, momenta, &born->point)) return false;
    born->evaluator = ready_evaluator(context, born->binding, (int)context->min_precision / 2, &born->request);
    born->factor = born_factor(context, &born->binding->entry);
    born->leg_count = born->binding->entry.leg_count;
    return born->evaluator != NULL;
}

static int born_sum(Born *born, cutler_context *context, int gluon, bool with_colour) {
    born->sums = (Correlations){.gluon = gluon, .with_colour = with_colour};
    born->evaluator->correlate(born->evaluator->kernel, &born->request, &born->point, &born->sums);
    return isfinite(born->sums.born) ? CUTLER_OK : refuse(context, "the Born is singular at this point");
}

static int leg_count_of(int entry) { return CUTLER_NAME(entry)(entry) ? bindings[entry].entry.leg_count : 0; }

int CUTLER_NAME(born)(cutler_context *context, int entry, const double *momenta, double *born) {
    Born call;
    *born = NAN;
    if (!born_begin(&call, context, entry, momenta) || born_sum(&call, context, NO_GLUON, false)) return CUTLER_INVALID;
    *born = call.factor * call.sums.born;
    return CUTLER_OK;
}

int CUTLER_NAME(colour_correlated)(cutler_context *context, int entry, const double *momenta, double *correlated) {
    const int n = leg_count_of(entry);
    for (int i = 0; i < n * n; i++) correlated[i] = NAN;
    Born born;
    if (!born_begin(&born, context, entry, momenta) || born_sum(&born, context, NO_GLUON, true)) return CUTLER_INVALID;
    const uint8_t *leg_of = born.binding->leg_of;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) correlated[leg_of[i] + n * leg_of[j]] = born.factor * born.sums.colour[i][j];
    return CUTLER_OK;
}

/* (p^0 + p^3, p^1 + i p^2) over the root of the first, written so that nothing cancels for a backward momentum. */
static void undotted_spinor(const double p[4], double complex spinor[2]) {
    const double transverse = hypot(p[1], p[2]), large = hypot(transverse, p[3]) + fabs(p[3]);
    const double complex phase = transverse > 0 ? (p[1] + I * p[2]) / transverse : 1;
    spinor[0] = p[3] < 0 ? transverse / sqrt(large) : sqrt(large);
    spinor[1] = phase * (p[3] < 0 ? sqrt(large) : transverse / sqrt(large));
}

static void polarisation(const double p[4], const double q[4], double complex vector[4]) {
    double complex own[2], reference[2], m[2][2];
    undotted_spinor(p, own);
    undotted_spinor(q, reference);
    const double complex norm = sqrt(2) * (reference[1] * own[0] - reference[0] * own[1]);
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) m[i][j] = reference[i] * conj(own[j]) / norm;
    vector[0] = m[0][0] + m[1][1];
    vector[1] = m[0][1] + m[1][0];
    vector[2] = I * (m[0][1] - m[1][0]);
    vector[3] = m[0][0] - m[1][1];
}

void CUTLER_NAME(polarisation)(const double p[4], const double q[4], cutler_complex vector[4]) {
    double complex components[4];
    polarisation(p, q, components);
    for (int mu = 0; mu < 4; mu++) vector[mu] = (cutler_complex){creal(components[mu]), cimag(components[mu])};
}

static double casimir_or_one(int gluon, int spectator) { return gluon == spectator ? 3 : 1; }

static void flip_helicity(const Born *born, int gluon, cutler_complex *correlated) {
    const double *k = born->point.k[gluon], sign = k[0] > 0 ? 1 : -1;
    const double p[4] = {sign * k[0], sign * k[1], sign * k[2], sign * k[3]}, q[4] = {p[0], -p[1], -p[2], -p[3]};
    double complex plus[4];
    polarisation(p, q, plus);
    for (int mu = 0; mu < 4; mu++) plus[mu] = (mu ? -1 : 1) * (sign > 0 ? plus[mu] : conj(plus[mu]));
    const uint8_t *leg_of = born->binding->leg_of;
    for (int j = 0; j < born->leg_count; j++) {
        double complex sum = 0;
        for (int mu = 0; mu < 4; mu++)
            for (int nu = 0; nu < 4; nu++)
                sum += plus[mu] * plus[nu] * (born->sums.spin[j][mu][nu].re + I * born->sums.spin[j][mu][nu].im);
        sum *= born->factor * casimir_or_one(gluon, j);
        correlated[leg_of[gluon] + born->leg_count * leg_of[j]] = (cutler_complex){creal(sum), cimag(sum)};
    }
}

int CUTLER_NAME(spin_correlated)(cutler_context *context, int entry, const double *momenta,
                                 cutler_complex *correlated) {
    const int n = leg_count_of(entry);
    Born born;
    bool is_valid = born_begin(&born, context, entry, momenta);
    for (int i = 0; i < n * n; i++) correlated[i] = (cutler_complex){0, 0};
    for (int i = 0; is_valid && i < n; i++) {
        if (born.binding->entry.pdg[born.binding->leg_of[i]] != GLUON) continue;
        is_valid = born_sum(&born, context, i, true) == CUTLER_OK;
        flip_helicity(&born, i, correlated);
    }
    for (int i = 0; !is_valid && i < n * n; i++) correlated[i] = (cutler_complex){NAN, NAN};
    return is_valid ? CUTLER_OK : CUTLER_INVALID;
}

static int kernel_leg(const Born *born, int leg) {
    for (int i = 0; i < born->leg_count; i++)
        if (born->binding->leg_of[i] == leg) return i;
    return -1;
}

int CUTLER_NAME(spin_tensor)(cutler_context *context, int entry, const double *momenta, int gluon, int spectator,
                             double tensor[16]) {
    for (int i = 0; i < 16; i++) tensor[i] = NAN;
    Born born;
    if (!born_begin(&born, context, entry, momenta)) return CUTLER_INVALID;
    const int open = kernel_leg(&born, gluon), other = spectator == -1 ? open : kernel_leg(&born, spectator);
    if (open < 0 || born.binding->entry.pdg[gluon] != GLUON) return refuse(context, "index %d is not a gluon's", gluon);
    if (other < 0) return refuse(context, "index %d is not a leg's", spectator);
    if (born_sum(&born, context, open, other != open)) return CUTLER_INVALID;
    const double factor = born.factor * casimir_or_one(gluon, spectator);
    for (int i = 0; i < 16; i++) tensor[i] = factor * born.sums.spin[other][i / 4][i % 4].re;
    return CUTLER_OK;
}
