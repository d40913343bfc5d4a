/* A massive integral in plain doubles, for code that has a point in each lane. SPDX-License-Identifier: MIT */
#ifndef CUTLER_MASSIVE_LANE_H
#define CUTLER_MASSIVE_LANE_H

#include "number/names.h"

/* The masses are real. The series is eps2, eps1 and finite, each as re and im; the rest is as for massive_integral. */
#define lane_massive_integral CUTLER_PER_PRECISION(lane_massive_integral)
void lane_massive_integral(int line_count, const double *invariants, const double *masses2, double mu2,
                           double series[6], double *error);

#endif
