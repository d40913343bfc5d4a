/* From measures of rounding to relative errors. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_ROUNDING_H
#define CUTLER_API_ROUNDING_H

#include "kinematics/evaluator.h"

#include <math.h>

/* Noise and pole mismatch are samples of the error, not bounds on it; `cutler study` shows how well these cover it. */
static const double NOISE_FACTOR = 4, POLE_FACTOR = 6;

static inline double epsilon_of(int level) { return level == 0 ? 0x1p-52 : level == 1 ? 0x1p-104 : 0x1p-208; }

/* Tells the request what counts for an entry's conditioning. With an electroweak coupling, any mass can peak. */
static inline void ask_for_conditioning(const Binding *binding, Request *request) {
    request->massive_vectors = binding->massive_vectors;
    request->masses = binding->needed_masses;
    for (unsigned i = 1; binding->entry.alpha_power && i < MASS_COUNT; i++)
        request->masses |= (uint32_t)(request->model->mass[i] > 0) << i;
}

/* An invariant is formed from momenta of order one, and those come from a boost. Longitudinal vectors cancel. */
static inline double tree_rounding(Conditioning conditioning, int level) {
    const double nearest = conditioning.peak < conditioning.distance ? conditioning.peak : conditioning.distance;
    return 4 * epsilon_of(level) * (conditioning.boost / nearest + 16 * (conditioning.growth - 1));
}

/* The terms of a loop's numerator cancel besides, by the angle between collinear legs. */
static inline double loop_rounding(Conditioning conditioning, int level) {
    const double of_angle = 0.4 * conditioning.boost / (conditioning.distance * sqrt(conditioning.distance));
    return tree_rounding(conditioning, level) + epsilon_of(level) * of_angle;
}

/* These laws assume that the small invariant matters, and it may not: leptons along the beam have no pole. If the
 * precision below got the first digits right, that shows how much is lost. `gap` is relative. */
static inline double witnessed_rounding(double by_law, double gap) {
    const double witnessed = 1e-9 * gap;
    return gap < 1e-4 && !(by_law < witnessed) ? witnessed : by_law;
}

#endif
