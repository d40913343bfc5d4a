/* SPDX-License-Identifier: MIT */
#include "api/rescue.h"

#include <float.h>
#include <math.h>

/* Noise and pole mismatch are samples of the error, not bounds on it; `cutler study` shows how well these cover it. */
static const double NOISE_FACTOR = 4, POLE_FACTOR = 6;

/* Tried in turn on a degenerate point: too small, and the Gram determinant takes all the digits. */
static const double displacements[] = {1e-9, 1e-7, 1e-5};

static double magnitude(cutler_complex z) { return hypot(z.re, z.im); }

static double relative(double error, double scale) { return error == 0 ? 0 : error / scale; }

/* The poles are also held to their own scale, so that a finite part cannot excuse them by being wrongly huge. */
static double accuracy_of(const Binding *binding, const Outcome *outcome) {
    const double finite = magnitude(finite_part(binding, outcome)), tree = magnitude(outcome->tree);
    const double error = NOISE_FACTOR * outcome->noise + POLE_FACTOR * outcome->pole_mismatch;
    if (!isfinite(finite + tree + error)) return INFINITY;
    const double unit = binding->entry.kind == CUTLER_PROCESS ? 1 : tree;
    const double of_poles = relative(2 * outcome->pole_mismatch, fmax(magnitude(outcome->eps1), unit));
    return DBL_EPSILON + fmax(relative(error, fmax(finite, unit)), of_poles);
}

static void judge(const cutler_context *context, const Binding *binding, const Outcome *outcome, int level,
                  Verdict *verdict) {
    const double accuracy = accuracy_of(binding, outcome);
    if (verdict->precision && verdict->accuracy < accuracy) return;
    const bool is_good = accuracy <= fmax(context->accuracy, 2 * DBL_EPSILON) && !outcome->fault;
    *verdict = (Verdict){*outcome, accuracy,
                         !is_good ? CUTLER_UNSTABLE
                         : level  ? CUTLER_RESCUED
                                  : CUTLER_OK,
                         1 << level};
}

static cutler_complex mean(cutler_complex a, cutler_complex b) {
    return (cutler_complex){(a.re + b.re) / 2, (a.im + b.im) / 2};
}

static double distance(cutler_complex a, cutler_complex b) { return hypot(a.re - b.re, a.im - b.im); }

/* The mean of two opposite displacements cancels their first order, which bounds what is left. */
static Outcome limit_from_both_sides(const Evaluator *evaluator, const Binding *binding, Request request,
                                     const Point *point) {
    Outcome a, b;
    evaluator->evaluate(evaluator->kernel, &request, point, 1, &a);
    request.displacement = -request.displacement;
    evaluator->evaluate(evaluator->kernel, &request, point, 1, &b);
    Outcome limit = {.tree = mean(a.tree, b.tree),
                     .eps2 = mean(a.eps2, b.eps2),
                     .eps1 = mean(a.eps1, b.eps1),
                     .cut = mean(a.cut, b.cut),
                     .rational = mean(a.rational, b.rational),
                     .full = mean(a.full, b.full),
                     .noise = fmax(a.noise, b.noise),
                     .pole_mismatch = fmax(a.pole_mismatch, b.pole_mismatch),
                     .term_count = b.term_count};
    const cutler_complex first = finite_part(binding, &a), second = finite_part(binding, &b);
    const double gap = distance(first, second), size = fmax(magnitude(first), magnitude(second));
    const double floor = binding->entry.kind == CUTLER_PROCESS ? 1 : magnitude(a.tree);
    /* The second order is about the first one's square; the factor leaves room for a slope that happens to be small. */
    if (gap > 0) limit.noise += gap * fmin(1, 1000 * (gap / fmax(size, floor) + fabs(request.displacement)));
    return limit;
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
        /* Gram determinants spoil the reduction of a process, but not the numerators that take most of its time. */
        if (level == 1 && first == 0 && binding->entry.kind == CUTLER_PROCESS) {
            Request resumed = *request;
            resumed.resumes = true;
            run_level(context, binding, evaluator, &resumed, level, points, count, verdicts);
        }
        run_level(context, binding, evaluator, request, level, points, count, verdicts);
    }
    for (int i = 0; i < count; i++) {
        for (size_t j = 0; evaluator && last == 2 && j < sizeof displacements / sizeof *displacements; j++) {
            if (verdicts[i].status != CUTLER_UNSTABLE) break;
            Request displaced = *request;
            displaced.displacement = displacements[j];
            const Outcome limit = limit_from_both_sides(evaluator, binding, displaced, &points[i]);
            judge(context, binding, &limit, last, &verdicts[i]);
        }
        if (verdicts[i].status == CUTLER_UNSTABLE) explain(context, binding, &verdicts[i]);
    }
    return true;
}
