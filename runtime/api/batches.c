/* The entry points for many points of a process. SPDX-License-Identifier: MIT
 *
 * Borns, their colour correlations and closed forms take a point in each lane. Any point that double precision does not
 * settle goes through the call for one point, so that no result depends on its neighbours. */
#include "api/born_rescue.h"
#include "api/closed_forms.h"
#include "api/environment.h"
#include "api/rescue.h"
#include "api/rounding.h"

#include <math.h>
#include <string.h>

typedef enum { OF_BORNS, OF_COLOURS, OF_SPINS, OF_VIRTUALS } Quantity;

typedef struct {
    cutler_context *context;
    int entry;
    Quantity quantity;
    const double *momenta, *mu, *alphas;
    void *values;
    int *statuses;
    size_t legs;
    int worst;
    char first_message[sizeof((cutler_context *)0)->message]; /* of the worst status */
} Batch;

static void note(Batch *batch, size_t point, int status) {
    if (batch->statuses) batch->statuses[point] = status;
    if (status <= batch->worst) return;
    batch->worst = status;
    memcpy(batch->first_message, batch->context->message, sizeof batch->first_message);
}

static bool is_usable(const double *numbers, size_t point) {
    return !numbers || (numbers[point] > 0 && isfinite(numbers[point]));
}

static int call_for_one(const Batch *batch, size_t point) {
    const double *momenta = batch->momenta + 4 * batch->legs * point;
    const size_t pairs = batch->legs * batch->legs * point;
    switch (batch->quantity) {
    case OF_BORNS:
        return CUTLER_NAME(born)(batch->context, batch->entry, momenta, (double *)batch->values + point);
    case OF_COLOURS:
        return CUTLER_NAME(colour_correlated)(batch->context, batch->entry, momenta, (double *)batch->values + pairs);
    case OF_SPINS:
        return CUTLER_NAME(spin_correlated)(batch->context, batch->entry, momenta,
                                            (cutler_complex *)batch->values + pairs);
    default:
        return CUTLER_NAME(process)(batch->context, batch->entry, momenta, batch->mu[point],
                                    (cutler_process_result *)batch->values + point);
    }
}

static void evaluate_alone(Batch *batch, size_t point) {
    batch->context->alphas_of_point = batch->alphas ? batch->alphas + point : NULL;
    note(batch, point, call_for_one(batch, point));
    batch->context->alphas_of_point = NULL;
}

/* The points of one vector. */
typedef struct {
    const Binding *binding;
    const BornEvaluator *evaluator;
    const ClosedEvaluator *closed;
    Request request;
    Point points[MAX_LANES];
    size_t index[MAX_LANES];
    int count;
} Lanes;

static double factor_of(const Batch *batch, const Lanes *lanes, size_t point) {
    return born_factor(batch->alphas ? batch->alphas[point] : batch->context->alphas, lanes->binding, &lanes->request);
}

static void settle_virtuals(Batch *batch, Lanes *lanes) {
    double mu[MAX_LANES];
    cutler_process_result found[MAX_LANES], *results = batch->values;
    for (int lane = 0; lane < lanes->count; lane++) mu[lane] = batch->mu[lanes->index[lane]];
    evaluate_closed_form(batch->context, lanes->binding, lanes->closed, &lanes->request, lanes->points, mu,
                         lanes->count, found);
    for (int lane = 0; lane < lanes->count; lane++) {
        const size_t point = lanes->index[lane];
        if (found[lane].status != CUTLER_OK) {
            evaluate_alone(batch, point);
            continue;
        }
        results[point] = found[lane];
        results[point].born *= factor_of(batch, lanes, point);
        batch->context->draws++;
    }
}

static void store_lane_results(const Batch *batch, const Lanes *lanes, const BornSquares *squares, int lane) {
    const size_t point = lanes->index[lane], n = batch->legs;
    const double factor = factor_of(batch, lanes, point);
    double *values = batch->values;
    if (!squares->colour) {
        values[point] = factor * squares->born[lane];
        return;
    }
    const uint8_t *leg_of = lanes->binding->leg_of;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            values[(point * n + leg_of[j]) * n + leg_of[i]] = factor * squares->colour[i][j][lane];
}

/* False if the context refuses. */
static bool evaluate_lanes(Batch *batch, Lanes *lanes, BornSquares *squares) {
    const BornEvaluator *evaluator = lanes->evaluator;
    Conditioning conditioning[MAX_LANES];
    if (!ready_scratch(batch->context, evaluator->scratch_size(evaluator->kernel), &lanes->request)) return false;
    if (batch->quantity == OF_VIRTUALS) {
        settle_virtuals(batch, lanes);
        return true;
    }
    lanes->request.conditioning = conditioning;
    evaluator->square(evaluator->kernel, &lanes->request, lanes->points, lanes->count, squares);
    lanes->request.conditioning = NULL;
    for (int lane = 0; lane < lanes->count; lane++) {
        const double born = squares->born[lane];
        const double error = squares->error[lane] + born_rounding(lanes->binding, born, conditioning[lane], 0);
        if (isfinite(born) && error <= batch->context->accuracy) {
            store_lane_results(batch, lanes, squares, lane);
            note(batch, lanes->index[lane], CUTLER_OK);
        } else {
            evaluate_alone(batch, lanes->index[lane]);
        }
    }
    return true;
}

/* Null unless the lanes can serve this call. */
static const BornEvaluator *begin_lanes(const Batch *batch, Lanes *lanes) {
    cutler_context *context = batch->context;
    if (batch->quantity == OF_SPINS || context->isa < 0 || context->min_precision > 1) return NULL;
    lanes->binding = begin_request(context, batch->entry, CUTLER_PROCESS, &lanes->request);
    if (!lanes->binding) return NULL;
    ask_for_conditioning(lanes->binding, &lanes->request);
    lanes->closed = ready_closed_form(context, lanes->binding, &lanes->request);
    if (batch->quantity == OF_VIRTUALS)
        return lanes->closed && lanes->binding->entry.has_loop ? &lanes->closed->borns : NULL;
    if (lanes->closed) return &lanes->closed->borns;
    const BornEvaluator *evaluator = (*lanes->binding->evaluators)[context->isa][0]->borns;
    return evaluator && (batch->quantity == OF_BORNS || evaluator->has_colour_correlations) ? evaluator : NULL;
}

static NOT_INLINED int evaluate_batch(Batch *batch, size_t count) {
    cutler_context *context = batch->context;
    if (!CUTLER_NAME(entry)(batch->entry)) return refuse(context, "there is no entry %d", batch->entry);
    batch->legs = (size_t)bindings[batch->entry].entry.leg_count;
    Lanes lanes;
    lanes.count = 0;
    lanes.evaluator = begin_lanes(batch, &lanes);
    double colour[CUTLER_MAX_LEGS][CUTLER_MAX_LEGS][MAX_LANES];
    BornSquares squares = {.colour = batch->quantity == OF_COLOURS ? colour : NULL};
    if (squares.colour) memset(colour, 0, batch->legs * sizeof *colour);
    for (size_t point = 0; point < count; point++) {
        if (lanes.evaluator && is_usable(batch->alphas, point) && is_usable(batch->mu, point) &&
            read_point(context, lanes.binding, &lanes.request, batch->momenta + 4 * batch->legs * point,
                       &lanes.points[lanes.count]))
            lanes.index[lanes.count++] = point;
        else
            evaluate_alone(batch, point);
        if (!lanes.count || (lanes.count < lanes.evaluator->points_per_call && point + 1 < count)) continue;
        if (!evaluate_lanes(batch, &lanes, &squares))
            for (int lane = 0; lane < lanes.count; lane++) evaluate_alone(batch, lanes.index[lane]);
        lanes.count = 0;
    }
    memcpy(context->message, batch->first_message, sizeof context->message);
    return batch->worst;
}

static int run(Batch batch, size_t count) { RETURN_IN_DEFAULT_ENVIRONMENT(int, evaluate_batch(&batch, count)); }

int CUTLER_NAME(process_batch)(cutler_context *context, int entry, size_t count, const double *momenta,
                               const double *mu, const double *alphas, cutler_process_result *results) {
    return run((Batch){context, entry, OF_VIRTUALS, momenta, mu, alphas, .values = results}, count);
}

int CUTLER_NAME(born_batch)(cutler_context *context, int entry, size_t count, const double *momenta,
                            const double *alphas, double *borns, int *statuses) {
    return run((Batch){context, entry, OF_BORNS, momenta, NULL, alphas, borns, .statuses = statuses}, count);
}

int CUTLER_NAME(colour_correlated_batch)(cutler_context *context, int entry, size_t count, const double *momenta,
                                         const double *alphas, double *correlated, int *statuses) {
    return run((Batch){context, entry, OF_COLOURS, momenta, NULL, alphas, correlated, .statuses = statuses}, count);
}

int CUTLER_NAME(spin_correlated_batch)(cutler_context *context, int entry, size_t count, const double *momenta,
                                       const double *alphas, cutler_complex *correlated, int *statuses) {
    return run((Batch){context, entry, OF_SPINS, momenta, NULL, alphas, correlated, .statuses = statuses}, count);
}
