/* SPDX-License-Identifier: MIT */
#include "api/rescue.h"

#include "api/limits.h"
#include "api/rounding.h"

#include <float.h>
#include <math.h>

/* Other neighbours may be noisier than the first by this factor. */
static const double NEIGHBOUR_MARGIN = 100;
/* Where only the reduction is redone, its spare modes say nothing of the numerators, and the other measures get this
 * margin. */
static const double NUMERATOR_FACTOR = 30;
/* Wide enough for double-double. An event that is nearer than this to a pole has no use for such neighbours. */
static const double WIDE_DISPLACEMENT = 2e-4, LEAST_SMOOTH_DISTANCE = 1e-5;

typedef struct {
    const cutler_context *context;
    const Binding *binding;
    const Evaluator *evaluator;
    int level;
    bool has_witness; /* the level below has run */
} Attempt;

static double relative(double error, double scale) { return error == 0 ? 0 : error / scale; }

static double larger(double a, double b) { return a > b ? a : b; }

/* The poles are also held to their own scale, so that a finite part cannot excuse them by being wrongly huge. */
static double error_of_poles(const Binding *binding, const Outcome *outcome) {
    return relative(2 * outcome->pole_mismatch, larger(magnitude(outcome->eps1), least_scale(binding, outcome)));
}

static double accuracy_of(const Binding *binding, const Outcome *outcome) {
    const double finite = magnitude(finite_part(binding, outcome)), tree = magnitude(outcome->tree);
    const double error = NOISE_FACTOR * outcome->noise + POLE_FACTOR * outcome->pole_mismatch;
    if (!isfinite(finite + tree + error)) return INFINITY;
    const double unit = least_scale(binding, outcome);
    return DBL_EPSILON + larger(relative(error, larger(finite, unit)), error_of_poles(binding, outcome));
}

static bool meets_target(const Attempt *attempt, double accuracy) {
    return accuracy <= larger(attempt->context->accuracy, 2 * DBL_EPSILON);
}

/* Keeps the outcome if it is the best so far, and tells whether it is. */
static bool judge(const Attempt *attempt, const Outcome *outcome, double rounding, Verdict *verdict) {
    const double accuracy = isnan(rounding) ? INFINITY : accuracy_of(attempt->binding, outcome) + rounding;
    if (verdict->precision && verdict->accuracy < accuracy && !outcome->fault) return false;
    const bool is_good = meets_target(attempt, accuracy) && !outcome->fault;
    verdict->outcome = *outcome;
    verdict->accuracy = accuracy;
    verdict->status = !is_good ? CUTLER_UNSTABLE : attempt->level ? CUTLER_RESCUED : CUTLER_OK;
    verdict->precision = 1 << attempt->level;
    verdict->is_limit = false;
    return true;
}

static void judge_limit(const Attempt *attempt, const Outcome *limit, Verdict *verdict) {
    if (judge(attempt, limit, 0, verdict)) verdict->is_limit = true;
}

static double gap_to_last(const Binding *binding, const Outcome *outcome, const Verdict *verdict) {
    const cutler_complex finite = finite_part(binding, outcome);
    const double size = larger(magnitude(finite), least_scale(binding, outcome));
    return relative(separation(finite, verdict->last_finite), size) +
           relative(separation(outcome->tree, verdict->last_tree), magnitude(outcome->tree));
}

static void judge_point(const Attempt *attempt, const Outcome *outcome, Conditioning conditioning, Verdict *verdict) {
    conditioning.cancellation = born_cancellation(attempt->binding, outcome->tree.re, conditioning.energy);
    double rounding = loop_rounding(conditioning, attempt->level);
    if (attempt->has_witness) rounding = witnessed_rounding(rounding, gap_to_last(attempt->binding, outcome, verdict));
    judge(attempt, outcome, rounding, verdict);
    verdict->last_tree = outcome->tree;
    verdict->last_finite = finite_part(attempt->binding, outcome);
    verdict->conditioning = conditioning;
}

static void run_level(const Attempt *attempt, Request *request, const Point *points, int count, Verdict *verdicts) {
    const Evaluator *evaluator = attempt->evaluator;
    Point gathered[MAX_LANES];
    Conditioning conditioning[MAX_LANES];
    request->conditioning = conditioning;
    int index[MAX_LANES], filled = 0;
    for (int i = 0; i < count; i++) {
        if (verdicts[i].status == CUTLER_UNSTABLE) gathered[filled] = points[i], index[filled++] = i;
        if (!filled || (filled < evaluator->points_per_call && i + 1 < count)) continue;
        Outcome outcomes[MAX_LANES];
        evaluate_points(evaluator, attempt->binding, request, gathered, filled, outcomes);
        for (int j = 0; j < filled; j++) judge_point(attempt, &outcomes[j], conditioning[j], &verdicts[index[j]]);
        filled = 0;
    }
    request->conditioning = NULL;
}

static Request displaced(const Request *request, const Verdict *verdict, double displacement) {
    Request changed = *request;
    changed.displacement = in_callers_frame(displacement, verdict->conditioning);
    return changed;
}

/* In double-double, cheapest first. Gram determinants spoil the reduction, but not the numerators that take most of the
 * time. And the result is smooth where they vanish, so a few neighbours can stand in for one point in quad-double. */
static void rescue_process(const Attempt *attempt, Request *request, const Point *point, Verdict *verdict) {
    const double of_numerators = NUMERATOR_FACTOR * loop_rounding(verdict->conditioning, 0);
    if (!attempt->binding->entry.is_loop_induced && meets_target(attempt, of_numerators)) {
        Outcome outcome;
        request->resumes = true;
        evaluate_points(attempt->evaluator, attempt->binding, request, point, 1, &outcome);
        request->resumes = false;
        judge(attempt, &outcome, of_numerators + NUMERATOR_FACTOR * error_of_poles(attempt->binding, &outcome),
              verdict);
    }
    run_level(attempt, request, point, 1, verdict);
    if (verdict->status != CUTLER_UNSTABLE || verdict->conditioning.distance < LEAST_SMOOTH_DISTANCE) return;
    const Outcome limit =
        extrapolated_limit(attempt->evaluator, attempt->binding, displaced(request, verdict, WIDE_DISPLACEMENT), point);
    judge_limit(attempt, &limit, verdict);
}

/* One neighbour shows whether a displacement is wide enough, and a wider one than that can only do worse. So this takes
 * at most six evaluations. */
static void take_limit(const Attempt *attempt, const Request *request, const Point *point, Verdict *verdict) {
    for (int i = 0; i < DISPLACEMENT_COUNT; i++) {
        const Request aside = displaced(request, verdict, DISPLACEMENTS[i]);
        Outcome first;
        evaluate_points(attempt->evaluator, attempt->binding, &aside, point, 1, &first);
        if (i + 1 < DISPLACEMENT_COUNT &&
            !meets_target(attempt, NEIGHBOUR_MARGIN * (accuracy_of(attempt->binding, &first) - DBL_EPSILON)))
            continue;
        const Outcome limit = limit_from_both_sides(attempt->evaluator, attempt->binding, aside, point, &first);
        judge_limit(attempt, &limit, verdict);
        return;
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
    ask_for_conditioning(binding, request);
    const int first = (int)context->min_precision / 2;
    /* Higher precision around the user's trees helps a little, and a level beyond that not at all. */
    /* What a Ward identity leaves is rounding alone. */
    const int last = request->ward_leg ? first
                     : binding->has_user_trees && first < 2 && context->max_precision > 2
                         ? 1
                         : (int)context->max_precision / 2;
    Attempt attempt = {context, binding, NULL, first, false};
    for (int level = first; level <= last; level++) {
        if (!any_unstable(verdicts, count)) return true;
        attempt = (Attempt){context, binding, ready_evaluator(context, binding, level, request), level, level > first};
        if (!attempt.evaluator) return false;
        if (level == 1 && first == 0 && binding->entry.kind == CUTLER_PROCESS)
            rescue_process(&attempt, request, points, verdicts);
        else
            run_level(&attempt, request, points, count, verdicts);
    }
    for (int i = 0; i < count; i++) {
        if (attempt.evaluator && last == 2 && !request->ward_leg && verdicts[i].status == CUTLER_UNSTABLE &&
            !verdicts[i].outcome.fault)
            take_limit(&attempt, request, &points[i], &verdicts[i]);
        if (verdicts[i].status == CUTLER_UNSTABLE) explain(context, binding, &verdicts[i]);
    }
    return true;
}

void evaluate_in_lanes(const cutler_context *context, const Binding *binding, const VirtualEvaluator *evaluator,
                       Request *request, const Point *points, const double *mu, int count,
                       cutler_process_result *results) {
    Conditioning conditioning[MAX_LANES];
    Outcome outcomes[MAX_LANES];
    ask_for_conditioning(binding, request);
    request->conditioning = conditioning;
    evaluator->evaluate(evaluator->kernel, request, points, mu, count, outcomes);
    request->conditioning = NULL;
    for (int i = 0; i < count; i++) {
        Outcome *outcome = &outcomes[i];
        read_outcome(binding, outcome);
        conditioning[i].cancellation = born_cancellation(binding, outcome->tree.re, conditioning[i].energy);
        const double accuracy = accuracy_of(binding, outcome) + loop_rounding(conditioning[i], 0);
        results[i] = (cutler_process_result){.born = outcome->tree.re,
                                             .eps2 = outcome->eps2.re,
                                             .eps1 = outcome->eps1.re,
                                             .finite = binding->entry.is_loop_induced ? 0 : outcome->full.re,
                                             .accuracy = accuracy,
                                             .status = accuracy <= context->accuracy ? CUTLER_OK : CUTLER_UNSTABLE,
                                             .precision = 1};
    }
}
