/* From measures of rounding to relative errors. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_ROUNDING_H
#define CUTLER_API_ROUNDING_H

#include "kinematics/evaluator.h"

#include <math.h>

/* Noise and pole mismatch are samples of the error, not bounds on it; `cutler study` shows how well these cover it. */
static const double NOISE_FACTOR = 4, POLE_FACTOR = 6;

/* Beyond this cancellation a Born counts as zero, and its error is relative to the size that it would have had there.
 */
static const double MOST_CANCELLATION = 1e20;

static inline double epsilon_of(int level) { return level == 0 ? 0x1p-52 : level == 1 ? 0x1p-104 : 0x1p-208; }

/* Tells the request what counts for an entry's conditioning. With an electroweak coupling, any mass can peak. */
static inline void ask_for_conditioning(const Binding *binding, Request *request) {
    request->massive_vectors = binding->massive_vectors;
    request->loop_masses = request->masses = binding->needed_masses;
    for (unsigned i = 1; binding->entry.alpha_power && i < MASS_COUNT; i++)
        request->masses |= (uint32_t)(request->model->mass[i] > 0) << i;
}

/* In units of s, a process's diagrams are of order one unless couplings or propagators make them smaller. So an
 * amplitude below that may have cancelled by as much, as at a radiation zero. */
static inline double born_cancellation(const Binding *binding, double born, double energy) {
    if (binding->entry.kind != CUTLER_PROCESS || binding->entry.is_loop_induced) return 1;
    const double s = energy * energy;
    double size = binding->entry.leg_count == 3 ? fabs(born) / s : fabs(born);
    for (int legs = 4; legs < binding->entry.leg_count; legs++) size *= s;
    return size >= 1 || size == 0 ? 1 : fmin(1 / sqrt(size), MOST_CANCELLATION);
}

/* An invariant is formed from momenta of order one, and those come from a boost. Longitudinal vectors cancel. */
static inline double tree_rounding(Conditioning conditioning, int level) {
    const double nearest = conditioning.peak < conditioning.distance ? conditioning.peak : conditioning.distance;
    return 4 * epsilon_of(level) * conditioning.cancellation *
           (conditioning.boost / nearest + 16 * (conditioning.growth - 1));
}

/* The terms of a loop's numerator cancel besides, by the angle between collinear legs. At the threshold of two
 * of its lines it has a square root, so the error there is at most the root of the rounding. */
static inline double loop_rounding(Conditioning conditioning, int level) {
    const double shift = epsilon_of(level) * conditioning.boost;
    const double of_angle = 0.4 * shift / (conditioning.distance * sqrt(conditioning.distance));
    return tree_rounding(conditioning, level) + of_angle + 4 * shift / sqrt(conditioning.threshold + shift);
}

/* These laws assume that the small invariant matters, and it may not: leptons along the beam have no pole. If the
 * precision below got the first digits right, that shows how much is lost. `gap` is relative. */
static inline double witnessed_rounding(double by_law, double gap) {
    const double witnessed = 1e-9 * gap;
    return gap < 1e-4 && !(by_law < witnessed) ? witnessed : by_law;
}

#endif
