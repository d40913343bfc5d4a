/* The part of an outcome that was asked for, and its scale. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_OUTCOME_H
#define CUTLER_API_OUTCOME_H

#include "kinematics/evaluator.h"

#include <math.h>

static inline double magnitude(cutler_complex z) { return z.im == 0 ? fabs(z.re) : hypot(z.re, z.im); }

static inline double separation(cutler_complex a, cutler_complex b) {
    return magnitude((cutler_complex){a.re - b.re, a.im - b.im});
}

static inline cutler_complex finite_part(const Binding *binding, const Outcome *outcome) {
    const int part = binding->entry.part;
    return part == CUTLER_PART_CUT ? outcome->cut : part == CUTLER_PART_RATIONAL ? outcome->rational : outcome->full;
}

/* Errors are relative to this where the value itself is smaller. */
static inline double least_scale(const Binding *binding, const Outcome *outcome) {
    return binding->entry.kind == CUTLER_PROCESS && !binding->entry.is_loop_induced ? 1 : magnitude(outcome->tree);
}

/* A squared loop is judged as if it were the finite part. */
static inline void read_outcome(const Binding *binding, Outcome *outcome) {
    if (!binding->entry.is_loop_induced) return;
    outcome->full = outcome->tree;
    outcome->noise = (outcome->noise + outcome->pole_mismatch) * magnitude(outcome->tree);
    outcome->pole_mismatch = 0;
}

static inline void evaluate_points(const Evaluator *evaluator, const Binding *binding, const Request *request,
                                   const Point *points, int count, Outcome *outcomes) {
    evaluator->evaluate(evaluator->kernel, request, points, count, outcomes);
    read_outcome(binding, outcomes);
}

#endif
