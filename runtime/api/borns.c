/* The entry points for Borns and their correlations. SPDX-License-Identifier: MIT */
#include "api/born_rescue.h"
#include "api/environment.h"
#include "api/polarisation.h"

enum { GLUON = 21 };

static int leg_count_of(int entry) { return CUTLER_NAME(entry)(entry) ? bindings[entry].entry.leg_count : 0; }

static NOT_INLINED int born_at(cutler_context *context, int entry, const double *momenta, double *value) {
    Born born;
    const int status = born_begin(&born, context, entry, momenta) ? born_sum(&born, NO_GLUON, false) : CUTLER_INVALID;
    *value = status == CUTLER_INVALID ? NAN : born.factor * born.sums.born;
    return status;
}

int CUTLER_NAME(born)(cutler_context *context, int entry, const double *momenta, double *born) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, born_at(context, entry, momenta, born));
}

static NOT_INLINED int checked_born_at(cutler_context *context, int entry, const double *momenta,
                                       cutler_process_result *result) {
    Born born;
    const int status = born_begin(&born, context, entry, momenta) ? born_sum(&born, NO_GLUON, false) : CUTLER_INVALID;
    if (status == CUTLER_INVALID)
        *result = (cutler_process_result){NAN, NAN, NAN, NAN, NAN, status, 0};
    else
        *result = (cutler_process_result){born.factor * born.sums.born, 0, 0, 0, born.error, status, born.precision};
    return status;
}

int CUTLER_NAME(checked_born)(cutler_context *context, int entry, const double *momenta,
                              cutler_process_result *result) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, checked_born_at(context, entry, momenta, result));
}

static NOT_INLINED int colours_at(cutler_context *context, int entry, const double *momenta, double *correlated) {
    const int n = leg_count_of(entry);
    for (int i = 0; i < n * n; i++) correlated[i] = NAN;
    Born born;
    const int status = born_begin(&born, context, entry, momenta) ? born_sum(&born, NO_GLUON, true) : CUTLER_INVALID;
    if (status == CUTLER_INVALID) return status;
    const uint8_t *leg_of = born.binding->leg_of;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) correlated[leg_of[i] + n * leg_of[j]] = born.factor * born.sums.colour[i][j];
    return status;
}

int CUTLER_NAME(colour_correlated)(cutler_context *context, int entry, const double *momenta, double *correlated) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, colours_at(context, entry, momenta, correlated));
}

static NOT_INLINED void write_polarisation(const double p[4], const double q[4], cutler_complex vector[4]) {
    double complex components[4];
    polarisation(p, q, components);
    for (int mu = 0; mu < 4; mu++) vector[mu] = (cutler_complex){creal(components[mu]), cimag(components[mu])};
}

void CUTLER_NAME(polarisation)(const double p[4], const double q[4], cutler_complex vector[4]) {
    const Environment callers = environment_enter();
    write_polarisation(p, q, vector);
    environment_leave(callers);
}

static void flip_helicity(const Born *born, int gluon, cutler_complex *correlated) {
    double complex plus[4];
    flip_polarisation(born->point.k[gluon], plus);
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

static NOT_INLINED int spins_at(cutler_context *context, int entry, const double *momenta, cutler_complex *correlated) {
    const int n = leg_count_of(entry);
    Born born;
    int worst = born_begin(&born, context, entry, momenta) ? CUTLER_OK : CUTLER_INVALID;
    for (int i = 0; i < n * n; i++) correlated[i] = (cutler_complex){0, 0};
    for (int i = 0; worst != CUTLER_INVALID && i < n; i++) {
        if (born.binding->entry.pdg[born.binding->leg_of[i]] != GLUON) continue;
        const int status = born_sum(&born, i, true);
        if (worst < status) worst = status;
        flip_helicity(&born, i, correlated);
    }
    for (int i = 0; worst == CUTLER_INVALID && i < n * n; i++) correlated[i] = (cutler_complex){NAN, NAN};
    return worst;
}

int CUTLER_NAME(spin_correlated)(cutler_context *context, int entry, const double *momenta,
                                 cutler_complex *correlated) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, spins_at(context, entry, momenta, correlated));
}

static int kernel_leg(const Born *born, int leg) {
    for (int i = 0; i < born->leg_count; i++)
        if (born->binding->leg_of[i] == leg) return i;
    return -1;
}

static NOT_INLINED int tensor_at(cutler_context *context, int entry, const double *momenta, int gluon, int spectator,
                                 double tensor[16]) {
    for (int i = 0; i < 16; i++) tensor[i] = NAN;
    Born born;
    if (!born_begin(&born, context, entry, momenta)) return CUTLER_INVALID;
    const int open = kernel_leg(&born, gluon), other = spectator == -1 ? open : kernel_leg(&born, spectator);
    if (open < 0 || born.binding->entry.pdg[gluon] != GLUON) return refuse(context, "index %d is not a gluon's", gluon);
    if (other < 0) return refuse(context, "index %d is not a leg's", spectator);
    const int status = born_sum(&born, open, other != open);
    if (status == CUTLER_INVALID) return status;
    const double factor = born.factor * casimir_or_one(gluon, spectator);
    for (int i = 0; i < 16; i++) tensor[i] = factor * born.sums.spin[other][i / 4][i % 4].re;
    return status;
}

int CUTLER_NAME(spin_tensor)(cutler_context *context, int entry, const double *momenta, int gluon, int spectator,
                             double tensor[16]) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, tensor_at(context, entry, momenta, gluon, spectator, tensor));
}
