/* SPDX-License-Identifier: MIT */
#include "api/born_rescue.h"

#include "api/rounding.h"

#include <float.h>
#include <math.h>

/* Beyond this cancellation a Born counts as zero, and its error is relative to the size that it would have had there.
 */
static const double MOST_CANCELLATION = 1e20;

bool born_begin(Born *born, cutler_context *context, int entry, const double *momenta) {
    born->context = context;
    born->binding = begin_request(context, entry, CUTLER_PROCESS, &born->request);
    if (!born->binding || !read_point(context, born->binding, &born->request, momenta, &born->point)) return false;
    born->factor = born_factor(context, &born->binding->entry);
    born->leg_count = born->binding->entry.leg_count;
    return true;
}

/* In units of s, diagrams are of order one unless couplings or propagators make them smaller. So an amplitude below
 * that may have cancelled by as much, as at a radiation zero. */
static double cancellation(const Born *born, double energy) {
    double size = fabs(born->sums.born);
    const double s = energy * energy;
    for (int legs = 4; legs < born->leg_count; legs++) size *= s;
    if (born->leg_count == 3) size /= s;
    return size >= 1 || size == 0 ? 1 : fmin(1 / sqrt(size), MOST_CANCELLATION);
}

/* Leaves the error that rounding causes by law. False if the context refuses. */
static bool correlate(Born *born, int level, int gluon, bool with_colour, double *rounding) {
    const Evaluator *evaluator = ready_evaluator(born->context, born->binding, level, &born->request);
    if (!evaluator) return false;
    Conditioning conditioning;
    born->sums = (Correlations){.gluon = gluon, .with_colour = with_colour};
    born->request.conditioning = &conditioning;
    evaluator->correlate(evaluator->kernel, &born->request, &born->point, &born->sums);
    born->request.conditioning = NULL;
    *rounding = tree_rounding(conditioning, level) * cancellation(born, conditioning.energy);
    return true;
}

int born_sum(Born *born, int gluon, bool with_colour) {
    cutler_context *context = born->context;
    const int first = (int)context->min_precision / 2, last = (int)context->max_precision / 2;
    double witness = NAN, rounding = 0, error = INFINITY;
    for (int level = first; level <= last; level++) {
        if (!correlate(born, level, gluon, with_colour, &rounding)) return CUTLER_INVALID;
        if (born->sums.fault) return refuse(context, "%s", born->sums.fault);
        if (born->request.ward_leg) return level ? CUTLER_RESCUED : CUTLER_OK;
        const double value = born->sums.born;
        if (level > first)
            rounding = witnessed_rounding(rounding, value == witness ? 0 : fabs((value - witness) / value));
        error = isfinite(value) ? rounding + NOISE_FACTOR * born->sums.noise : INFINITY;
        if (error <= context->accuracy || error <= DBL_EPSILON) return level ? CUTLER_RESCUED : CUTLER_OK;
        witness = value;
    }
    if (!isfinite(born->sums.born)) return refuse(context, "the Born is singular at this point");
    refuse(context, "the estimated error, %.1e, misses the target of %.1e", error, context->accuracy);
    return CUTLER_UNSTABLE;
}
