/* SPDX-License-Identifier: MIT */
#include "api/rescue.h"

#include "api/limits.h"

#include <float.h>
#include <math.h>

/* Noise and pole mismatch are samples of the error, not bounds on it; `cutler study` shows how well these cover it. */
static const double NOISE_FACTOR = 4, POLE_FACTOR = 6;

/* Tried in turn in quad-double: too small, and the Gram determinant takes all the digits. */
static const double displacements[] = {1e-9, 1e-7, 1e-5};
/* Wide enough for double-double. */
static const double WIDE_DISPLACEMENT = 2e-4;

static double relative(double error, double scale) { return error == 0 ? 0 : error / scale; }

/* The poles are also held to their own scale, so that a finite part cannot excuse them by being wrongly huge. */
static double accuracy_of(const Binding *binding, const Outcome *outcome) {
    const double finite = magnitude(finite_part(binding, outcome)), tree = magnitude(outcome->tree);
    const double error = NOISE_FACTOR * outcome->noise + POLE_FACTOR * outcome->pole_mismatch;
    if (!isfinite(finite + tree + error)) return INFINITY;
    const double unit = least_scale(binding, outcome);
    const double of_poles = relative(2 * outcome->pole_mismatch, fmax(magnitude(outcome->eps1), unit));
    return DBL_EPSILON + fmax(relative(error, fmax(finite, unit)), of_poles);
}

static void judge(const cutler_context *context, const Binding *binding, const Outcome *outcome, int level,
                  Verdict *verdict) {
    const double accuracy = accuracy_of(binding, outcome);
    if (verdict->precision && verdict->accuracy < accuracy && !outcome->fault) return;
    const bool is_good = accuracy <= fmax(context->accuracy, 2 * DBL_EPSILON) && !outcome->fault;
    *verdict = (Verdict){*outcome, accuracy,
                         !is_good ? CUTLER_UNSTABLE
                         : level  ? CUTLER_RESCUED
                                  : CUTLER_OK,
                         1 << level};
}

static void run_level(const cutler_context *context, const Binding *binding, const Evaluator *evaluator,
                      const Request *request, int level, const Point *points, int count, Verdict *verdicts) {
    Point gathered[MAX_LANES];
    int index[MAX_LANES], filled = 0;
    for (int i = 0; i < count; i++) {
        if (verdicts[i].status == CUTLER_UNSTABLE) gathered[filled] = points[i], index[filled++] = i;
        if (!filled || (filled < evaluator->points_per_call && i + 1 < count)) continue;
        Outcome outcomes[MAX_LANES];
        evaluator->evaluate(evaluator->kernel, request, gathered, filled, outcomes);
        for (int j = 0; j < filled; j++) judge(context, binding, &outcomes[j], level, &verdicts[index[j]]);
        filled = 0;
    }
}

/* In double-double, cheapest first. Gram determinants spoil the reduction, but not the numerators that take most of the
 * time. And the result is smooth where they vanish, so a few neighbours can stand in for one point in quad-double. */
static void rescue_process(const cutler_context *context, const Binding *binding, const Evaluator *evaluator,
                           const Request *request, const Point *point, Verdict *verdict) {
    Request changed = *request;
    changed.resumes = true;
    run_level(context, binding, evaluator, &changed, 1, point, 1, verdict);
    run_level(context, binding, evaluator, request, 1, point, 1, verdict);
    if (verdict->status != CUTLER_UNSTABLE) return;
    changed = *request;
    changed.displacement = WIDE_DISPLACEMENT;
    const Outcome limit = extrapolated_limit(evaluator, binding, changed, point);
    judge(context, binding, &limit, 1, verdict);
}

static bool any_unstable(const Verdict *verdicts, int count) {
    for (int i = 0; i < count; i++)
        if (verdicts[i].status == CUTLER_UNSTABLE) return true;
    return false;
}

static void explain(cutler_context *context, const Binding *binding, const Verdict *verdict) {
    if (verdict->outcome.fault)
        refuse(context, "%s", verdict->outcome.fault);
    else if (binding->has_user_trees)
        refuse(context,
               "the user's trees fail the pole check or the fits by %.1e; they are used in double precision only",
               verdict->accuracy);
    else
        refuse(context, "the estimated error, %.1e, misses the target of %.1e", verdict->accuracy, context->accuracy);
}

bool evaluate_with_rescue(cutler_context *context, const Binding *binding, Request *request, const Point *points,
                          int count, Verdict *verdicts) {
    for (int i = 0; i < count; i++) verdicts[i].status = CUTLER_UNSTABLE, verdicts[i].precision = 0;
    const int first = (int)context->min_precision / 2;
    /* Higher precision around the user's trees helps a little, and a level beyond that not at all. */
    const int last =
        binding->has_user_trees && first < 2 && context->max_precision > 2 ? 1 : (int)context->max_precision / 2;
    const Evaluator *evaluator = NULL;
    for (int level = first; level <= last; level++) {
        if (!any_unstable(verdicts, count)) return true;
        evaluator = ready_evaluator(context, binding, level, request);
        if (!evaluator) return false;
        if (level == 1 && first == 0 && binding->entry.kind == CUTLER_PROCESS)
            rescue_process(context, binding, evaluator, request, points, verdicts);
        else
            run_level(context, binding, evaluator, request, level, points, count, verdicts);
    }
    for (int i = 0; i < count; i++) {
        for (size_t j = 0; evaluator && last == 2 && j < sizeof displacements / sizeof *displacements; j++) {
            if (verdicts[i].status != CUTLER_UNSTABLE || verdicts[i].outcome.fault) break;
            Request displaced = *request;
            displaced.displacement = displacements[j];
            const Outcome limit = limit_from_both_sides(evaluator, binding, displaced, &points[i]);
            judge(context, binding, &limit, last, &verdicts[i]);
        }
        if (verdicts[i].status == CUTLER_UNSTABLE) explain(context, binding, &verdicts[i]);
    }
    return true;
}
