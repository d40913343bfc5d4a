/* Checks the parameters and momenta of a call. SPDX-License-Identifier: MIT */
#include "api/context.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Relative to the largest energy. Less than this is taken for rounding, and repaired. */
static const double TOLERANCE = 1e-6;

const Binding *begin_request(cutler_context *context, int entry, cutler_kind kind, Request *request) {
    context->message[0] = '\0';
    if (entry < 0 || entry >= binding_count) {
        refuse(context, "there is no entry %d", entry);
        return NULL;
    }
    const Binding *binding = &bindings[entry];
    if (binding->entry.kind != (int)kind) {
        refuse(context, "%s is not %s", binding->entry.name,
               kind == CUTLER_PROCESS ? "a process" : "an ordered amplitude");
        return NULL;
    }
    const ModelValues *model = ready_model(context, binding);
    if (!model) return NULL;
    if (!(alphas_in_use(context) > 0 && isfinite(alphas_in_use(context)))) {
        refuse(context, "alphas must be a positive number, not %g", alphas_in_use(context));
        return NULL;
    }
    if (context->min_precision > context->max_precision) {
        refuse(context, "min_precision exceeds max_precision");
        return NULL;
    }
    *request = (Request){.model = model, .coupling_of = binding->coupling_of};
    for (int leg = 0; leg < binding->entry.leg_count; leg++)
        request->leg_mass[leg] = model->mass[binding->leg_mass[binding->leg_of[leg]]];
    return (context->ward_leg == 0 && !context->is_polarised) || choose_states(context, binding, request) ? binding
                                                                                                          : NULL;
}

static bool check_legs(cutler_context *context, const Binding *binding, const Request *request, const Point *point,
                       double allowed) {
    for (int i = 0; i < binding->entry.leg_count; i++) {
        const double *k = point->k[i], mass = request->leg_mass[i];
        const double size2 = k[1] * k[1] + k[2] * k[2] + k[3] * k[3];
        const int leg = binding->leg_of[i] + 1;
        if (k[0] == 0 || size2 + mass == 0) return !refuse(context, "leg %d has no energy", leg);
        if (!(fabs(fabs(k[0]) - sqrt(size2 + mass * mass)) <= allowed))
            return !refuse(context, "leg %d is off shell: its square is %.9g GeV^2, not %.9g", leg, k[0] * k[0] - size2,
                           mass * mass);
    }
    return true;
}

static bool check_conservation(cutler_context *context, const Point *point, int leg_count, double allowed) {
    static const char *const components[4] = {"E", "px", "py", "pz"};
    double square = 0;
    for (int mu = 0; mu < 4; mu++) {
        double sum = 0, incoming = 0;
        for (int i = 0; i < leg_count; i++) {
            sum += point->k[i][mu];
            incoming += point->k[i][0] > 0 ? point->k[i][mu] : 0;
        }
        if (fabs(sum) > allowed)
            return !refuse(context, "momentum is not conserved: %s is off by %.3g GeV", components[mu], -sum);
        square += (mu ? -1 : 1) * incoming * incoming;
    }
    return square > 0 || !refuse(context, "the incoming legs are parallel, so there is no collision energy");
}

/* Reads the usual point in one pass, with no root and no branch. It accepts only what the full checks would. */
static bool read_plain_point(const Binding *binding, const Request *request, const double *momenta, Point *point) {
    typedef double Pair __attribute__((vector_size(2 * sizeof(double))));
    const int incoming = binding->entry.incoming_count;
    Pair sum[2] = {0}, beams[2] = {0};
    bool is_plain = true;
    for (int i = 0; i < binding->entry.leg_count; i++) {
        const ptrdiff_t leg = binding->leg_of[i];
        Pair k[2];
        memcpy(k, momenta + 4 * leg, sizeof k);
        const double energy = k[0][0], mass = request->leg_mass[i], is_in = leg < incoming;
        const double shell = mass * mass + k[0][1] * k[0][1] + k[1][0] * k[1][0] + k[1][1] * k[1][1];
        is_plain &= (energy > 0) & (fabs(energy * energy - shell) < TOLERANCE * energy * energy);
        for (int half = 0; half < 2; half++) {
            beams[half] += k[half] * is_in;
            k[half] *= 2 * is_in - 1;
            sum[half] += k[half];
        }
        memcpy(point->k[i], k, sizeof k);
    }
    const Pair missing = sum[0] * sum[0] + sum[1] * sum[1], early = beams[0] * beams[0], late = beams[1] * beams[1];
    const double allowed = TOLERANCE * momenta[0];
    return is_plain && missing[0] + missing[1] < allowed * allowed &&
           early[0] * (1 - TOLERANCE) > early[1] + late[0] + late[1];
}

bool read_point(cutler_context *context, const Binding *binding, const Request *request, const double *momenta,
                Point *point) {
    if (read_plain_point(binding, request, momenta, point)) return true;
    const int n = binding->entry.leg_count, incoming = binding->entry.incoming_count;
    double largest = 0;
    bool all_positive = true;
    for (int i = 0; i < 4 * n; i++)
        if (!isfinite(momenta[i])) return !refuse(context, "leg %d holds a NaN or an infinity", i / 4 + 1);
    for (ptrdiff_t leg = 0; leg < n; leg++) {
        all_positive &= momenta[4 * leg] >= 0;
        if (largest < fabs(momenta[4 * leg])) largest = fabs(momenta[4 * leg]);
    }
    for (int i = 0; i < n; i++) {
        const ptrdiff_t leg = binding->leg_of[i];
        for (int mu = 0; mu < 4; mu++)
            point->k[i][mu] = momenta[4 * leg + mu] * (all_positive && leg < incoming ? 1 : -1);
        if (binding->entry.kind == CUTLER_PROCESS && point->k[i][0] * (leg < incoming ? 1 : -1) < 0)
            return !refuse(context, "leg %d has the wrong sign of energy: %s incoming", (int)leg + 1,
                           incoming == 1 ? "a decay has its first leg" : "a process has its first two legs");
    }
    return check_legs(context, binding, request, point, TOLERANCE * largest) &&
           check_conservation(context, point, n, TOLERANCE * largest);
}
