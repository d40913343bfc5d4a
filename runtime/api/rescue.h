/* Evaluates points until they meet the accuracy target, or no way is left. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_RESCUE_H
#define CUTLER_API_RESCUE_H

#include "api/context.h"
#include "api/outcome.h"

enum { MAX_PENDING = 256 };

typedef struct {
    Outcome outcome;
    double accuracy;
    int status, precision;
    bool is_limit; /* of neighbouring points */
    /* Of the last evaluation at the point itself, for the next precision to compare with. */
    cutler_complex last_tree, last_finite;
    Conditioning conditioning;
} Verdict;

/* Takes at most MAX_PENDING points, so that the few that need rescue can fill a vector together, and only one of a
 * process. Returns false if the context refuses. */
#define evaluate_with_rescue CUTLER_NAME(evaluate_with_rescue)
bool evaluate_with_rescue(cutler_context *context, const Binding *binding, Request *request, const Point *points,
                          int count, Verdict *verdicts);

/* Takes at most one vector of points. The Borns lack their born_factor, and the points that it leaves unstable are
 * for evaluate_with_rescue. */
#define evaluate_in_lanes CUTLER_NAME(evaluate_in_lanes)
void evaluate_in_lanes(const cutler_context *context, const Binding *binding, const VirtualEvaluator *evaluator,
                       Request *request, const Point *points, const double *mu, int count,
                       cutler_process_result *results);

#endif
