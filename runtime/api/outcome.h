/* The part of an outcome that was asked for, and its scale. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_OUTCOME_H
#define CUTLER_API_OUTCOME_H

#include "kinematics/evaluator.h"

#include <math.h>

static inline double magnitude(cutler_complex z) { return hypot(z.re, z.im); }

static inline cutler_complex finite_part(const Binding *binding, const Outcome *outcome) {
    const int part = binding->entry.part;
    return part == CUTLER_PART_CUT ? outcome->cut : part == CUTLER_PART_RATIONAL ? outcome->rational : outcome->full;
}

/* Errors are relative to this where the value itself is smaller. */
static inline double least_scale(const Binding *binding, const Outcome *outcome) {
    return binding->entry.kind == CUTLER_PROCESS ? 1 : magnitude(outcome->tree);
}

#endif
