/* Massive integrals for code that has a point in each lane. They are scalar, so this takes one lane at a time.
 * SPDX-License-Identifier: MIT */
#ifndef CUTLER_MASSIVE_LANE_H
#define CUTLER_MASSIVE_LANE_H

#include "integrals/integrals.h"

/* The arguments and results of massive_integral, in plain doubles. Complex numbers are re and im. */
typedef struct {
    double invariants[6], masses2[4][2], mu2;
    double series[3][2], error;
} LaneIntegral;

/* Callers take it through a pointer, so that a library without masses need not link it. */
typedef void LaneMassiveIntegral(int line_count, LaneIntegral *integral);
#define lane_massive_integral CUTLER_PER_PRECISION(lane_massive_integral)
LaneMassiveIntegral lane_massive_integral;

static inline int invariant_count(int line_count) { return line_count * (line_count - 1) / 2; }

#if CUTLER_BATCH && CUTLER_PRECISION == 1
/* Fills the first `count` lanes of the result and of its error, but for those that are done. */
static inline void massive_in_lanes(LaneMassiveIntegral *evaluate, int line_count, const real *invariants,
                                    const cplx *masses2, real mu2, int count, mask is_done, LaneLaurent *result,
                                    real *error) {
    cplx *const terms[3] = {&result->eps2, &result->eps1, &result->finite};
    if (!m_any(is_done)) *result = (LaneLaurent){c_zero(), c_zero(), c_zero()}, *error = r_zero();
    for (int lane = 0; lane < count; lane++) {
        if (vm_lane(is_done, lane)) continue;
        LaneIntegral integral;
        integral.mu2 = v_lane_double(mu2, lane);
        for (int i = 0; i < invariant_count(line_count); i++)
            integral.invariants[i] = v_lane_double(invariants[i], lane);
        for (int i = 0; i < line_count; i++) {
            integral.masses2[i][0] = v_lane_double(masses2[i].re, lane);
            integral.masses2[i][1] = v_lane_double(masses2[i].im, lane);
        }
        evaluate(line_count, &integral);
        for (int i = 0; i < 3; i++) {
            v_set_lane_double(&terms[i]->re, lane, integral.series[i][0]);
            v_set_lane_double(&terms[i]->im, lane, integral.series[i][1]);
        }
        v_set_lane_double(error, lane, integral.error);
    }
}
#endif

#endif
