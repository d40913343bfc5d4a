/* The entry points for many points of a process. SPDX-License-Identifier: MIT
 *
 * Each lane takes a point, where the kernel has the code for that. Any point that double precision does not
 * settle goes through the call for one point, so that no result depends on its neighbours. */
#include "api/born_rescue.h"
#include "api/closed_forms.h"
#include "api/environment.h"
#include "api/polarisation.h"
#include "api/rescue.h"
#include "api/rounding.h"

#include <math.h>
#include <string.h>

enum { GLUON = 21 };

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

/* The points of one vector. One of the evaluators is set, or neither if the lanes cannot serve the call. */
typedef struct {
    const Binding *binding;
    const BornEvaluator *borns;
    const VirtualEvaluator *virtuals;
    Request request;
    Point points[MAX_LANES];
    size_t index[MAX_LANES];
    int count, capacity;
} Lanes;

static double factor_of(const Batch *batch, const Lanes *lanes, size_t point) {
    return born_factor(batch->alphas ? batch->alphas[point] : batch->context->alphas, lanes->binding, &lanes->request);
}

static void settle_virtuals(Batch *batch, Lanes *lanes) {
    double mu[MAX_LANES];
    cutler_process_result found[MAX_LANES];
    for (int lane = 0; lane < lanes->count; lane++) mu[lane] = batch->mu ? batch->mu[lanes->index[lane]] : 1;
    evaluate_in_lanes(batch->context, lanes->binding, lanes->virtuals, &lanes->request, lanes->points, mu, lanes->count,
                      found);
    for (int lane = 0; lane < lanes->count; lane++) {
        const size_t point = lanes->index[lane];
        if (found[lane].status != CUTLER_OK) {
            evaluate_alone(batch, point);
            continue;
        }
        found[lane].born *= factor_of(batch, lanes, point);
        if (batch->quantity == OF_BORNS) {
            ((double *)batch->values)[point] = found[lane].born;
        } else {
            ((cutler_process_result *)batch->values)[point] = found[lane];
            batch->context->draws++;
        }
        note(batch, point, CUTLER_OK);
    }
}

static void store_square(const Batch *batch, const Lanes *lanes, const BornSquares *squares, int lane) {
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

static double complex in_lane(const double parts[2][MAX_LANES], int lane) {
    return parts[0][lane] + I * parts[1][lane];
}

/* The caller's polarisation is one of the kernel's two, up to a phase and a gauge. So only the flip counts. */
static void store_flips(const Batch *batch, const Lanes *lanes, const SpinFlip *flips, int lane) {
    const size_t point = lanes->index[lane], n = batch->legs;
    const uint8_t *leg_of = lanes->binding->leg_of;
    const double factor = 2 * factor_of(batch, lanes, point);
    cutler_complex *values = (cutler_complex *)batch->values + point * n * n;
    memset(values, 0, n * n * sizeof *values);
    for (size_t gluon = 0; gluon < n; gluon++) {
        if (lanes->binding->entry.pdg[leg_of[gluon]] != GLUON) continue;
        double complex plus[4], along[2] = {0}, across[2] = {0};
        flip_polarisation(lanes->points[lane].k[gluon], plus);
        for (int i = 0; i < 8; i++) {
            const double complex component = in_lane(flips[gluon].polarisation[i / 4][i % 4], lane);
            along[i / 4] += plus[i % 4] * component;
            across[i / 4] += plus[i % 4] * conj(component);
        }
        for (size_t j = 0; j < n && j < MAX_CORRELATED_PARTONS; j++) {
            const double complex flip = in_lane(flips[gluon].flip[j], lane);
            const double complex value = (along[0] * across[1] * flip + along[1] * across[0] * conj(flip)) * factor *
                                         casimir_or_one((int)gluon, (int)j);
            values[leg_of[gluon] + n * leg_of[j]] = (cutler_complex){creal(value), cimag(value)};
        }
    }
}

static void settle_borns(Batch *batch, Lanes *lanes, BornSquares *squares, SpinFlip *flips) {
    const BornEvaluator *evaluator = lanes->borns;
    Conditioning conditioning[MAX_LANES];
    lanes->request.conditioning = conditioning;
    if (flips)
        evaluator->flip(evaluator->kernel, &lanes->request, lanes->points, lanes->count, squares, flips);
    else
        evaluator->square(evaluator->kernel, &lanes->request, lanes->points, lanes->count, squares);
    lanes->request.conditioning = NULL;
    for (int lane = 0; lane < lanes->count; lane++) {
        const double born = squares->born[lane];
        const double error = squares->error[lane] + born_rounding(lanes->binding, born, conditioning[lane], 0);
        if (!(isfinite(born) && error <= batch->context->accuracy)) {
            evaluate_alone(batch, lanes->index[lane]);
            continue;
        }
        if (flips)
            store_flips(batch, lanes, flips, lane);
        else
            store_square(batch, lanes, squares, lane);
        note(batch, lanes->index[lane], CUTLER_OK);
    }
}

static void choose_evaluator(const Batch *batch, Lanes *lanes) {
    cutler_context *context = batch->context;
    const Evaluator *evaluator = (*lanes->binding->evaluators)[context->isa][0];
    const ClosedEvaluator *closed =
        batch->quantity == OF_SPINS ? NULL : ready_closed_form(context, lanes->binding, &lanes->request);
    const cutler_entry *entry = &lanes->binding->entry;
    if (batch->quantity == OF_VIRTUALS || (batch->quantity == OF_BORNS && entry->is_loop_induced)) {
        if ((entry->has_loop || entry->is_loop_induced) && !lanes->request.ward_leg && !lanes->request.is_polarised)
            lanes->virtuals = closed ? &closed->virtuals : evaluator->virtuals;
        return;
    }
    const BornEvaluator *borns = closed ? &closed->borns : evaluator->borns;
    if (borns && (batch->quantity == OF_BORNS || borns->has_colour_correlations)) lanes->borns = borns;
}

static void begin_lanes(const Batch *batch, Lanes *lanes) {
    cutler_context *context = batch->context;
    lanes->borns = NULL, lanes->virtuals = NULL, lanes->count = lanes->capacity = 0;
    if (context->isa < 0 || context->min_precision > 1) return;
    lanes->binding = begin_request(context, batch->entry, CUTLER_PROCESS, &lanes->request);
    if (!lanes->binding) return;
    ask_for_conditioning(lanes->binding, &lanes->request);
    choose_evaluator(batch, lanes);
    lanes->capacity = lanes->borns      ? lanes->borns->points_per_call
                      : lanes->virtuals ? lanes->virtuals->points_per_call
                                        : 0;
}

/* A point that went alone may have moved the scratch memory. */
static void settle_lanes(Batch *batch, Lanes *lanes, BornSquares *squares, SpinFlip *flips) {
    const size_t size = lanes->borns ? lanes->borns->scratch_size(lanes->borns->kernel)
                                     : lanes->virtuals->scratch_size(lanes->virtuals->kernel);
    if (!ready_scratch(batch->context, size, &lanes->request))
        for (int lane = 0; lane < lanes->count; lane++) evaluate_alone(batch, lanes->index[lane]);
    else if (lanes->borns)
        settle_borns(batch, lanes, squares, flips);
    else
        settle_virtuals(batch, lanes);
    lanes->count = 0;
}

static NOT_INLINED int evaluate_batch(Batch *batch, size_t count) {
    cutler_context *context = batch->context;
    if (!CUTLER_NAME(entry)(batch->entry)) return refuse(context, "there is no entry %d", batch->entry);
    batch->legs = (size_t)bindings[batch->entry].entry.leg_count;
    Lanes lanes;
    begin_lanes(batch, &lanes);
    /* The evaluators set only the entries of partons. */
    union {
        double colour[CUTLER_MAX_LEGS][CUTLER_MAX_LEGS][MAX_LANES];
        SpinFlip flips[MAX_CORRELATED_PARTONS];
    } room;
    if (batch->quantity == OF_COLOURS) memset(room.colour, 0, batch->legs * sizeof *room.colour);
    if (batch->quantity == OF_SPINS) memset(room.flips, 0, sizeof room.flips);
    BornSquares squares = {.colour = batch->quantity == OF_COLOURS ? room.colour : NULL};
    for (size_t point = 0; point < count; point++) {
        if (lanes.capacity && is_usable(batch->alphas, point) && is_usable(batch->mu, point) &&
            read_point(context, lanes.binding, &lanes.request, batch->momenta + 4 * batch->legs * point,
                       &lanes.points[lanes.count]))
            lanes.index[lanes.count++] = point;
        else
            evaluate_alone(batch, point);
        if (lanes.count && (lanes.count == lanes.capacity || point + 1 == count))
            settle_lanes(batch, &lanes, &squares, batch->quantity == OF_SPINS ? room.flips : NULL);
    }
    if (batch->worst) memcpy(context->message, batch->first_message, sizeof context->message);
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
