/* The value at a degenerate point, from points displaced by the request's amount. SPDX-License-Identifier: MIT
 *
 * What the displacement costs is added to the outcome's noise. Each way looks in a second direction too, since at a
 * Landau singularity the amplitude can be finite and yet have no limit. */
#ifndef CUTLER_API_LIMITS_H
#define CUTLER_API_LIMITS_H

#include "api/outcome.h"

/* Tried in turn in quad-double: too small, and the Gram determinant takes all the digits. */
enum { DISPLACEMENT_COUNT = 3 };
static const double DISPLACEMENTS[DISPLACEMENT_COUNT] = {1e-9, 1e-7, 1e-5};

/* Momenta are displaced by a share of the energy that the caller gave them. */
static inline double in_callers_frame(double displacement, Conditioning conditioning) {
    return conditioning.boost > 1 ? displacement / sqrt(conditioning.boost) : displacement;
}

/* Right to first order. It has a fault if the two directions plainly disagree. `first` is the outcome of
 * the request as it stands. */
#define limit_from_both_sides CUTLER_NAME(limit_from_both_sides)
Outcome limit_from_both_sides(const Evaluator *evaluator, const Binding *binding, Request request, const Point *point,
                              const Outcome *first);

/* Right to third order. */
#define extrapolated_limit CUTLER_NAME(extrapolated_limit)
Outcome extrapolated_limit(const Evaluator *evaluator, const Binding *binding, Request request, const Point *point);

#endif
