/* SPDX-License-Identifier: MIT */
#include "api/born_rescue.h"

#include "api/closed_forms.h"
#include "api/environment.h"
#include "api/limits.h"
#include "api/rounding.h"

#include <float.h>
#include <math.h>

bool born_begin(Born *born, cutler_context *context, int entry, const double *momenta) {
    born->context = context;
    born->binding = begin_request(context, entry, CUTLER_PROCESS, &born->request);
    if (!born->binding || !read_point(context, born->binding, &born->request, momenta, &born->point)) return false;
    born->factor = born_factor(alphas_in_use(context), born->binding, &born->request);
    ask_for_conditioning(born->binding, &born->request);
    born->leg_count = born->binding->entry.leg_count;
    return true;
}

double born_rounding(const Binding *binding, double born, Conditioning conditioning, int level) {
    conditioning.cancellation = born_cancellation(binding, born, conditioning.energy);
    return binding->entry.is_loop_induced ? loop_rounding(conditioning, level) : tree_rounding(conditioning, level);
}

typedef struct {
    Conditioning conditioning;
    double rounding; /* relative, by the laws of rounding.h */
} Loss;

/* False if the context refuses. */
static bool correlate(Born *born, int level, Correlations *sums, Loss *loss) {
    const Evaluator *evaluator = ready_evaluator(born->context, born->binding, level, &born->request);
    if (!evaluator) return false;
    born->request.conditioning = &loss->conditioning;
    evaluator->correlate(evaluator->kernel, &born->request, &born->point, sums);
    born->request.conditioning = NULL;
    loss->rounding = born_rounding(born->binding, sums->born, loss->conditioning, level);
    return true;
}

static double relative_gap(double value, double other) { return value == other ? 0 : fabs((value - other) / value); }

static bool meets_target(const Born *born, double error) {
    return error <= born->context->accuracy || error <= DBL_EPSILON;
}

/* Where a Gram determinant or a harmless invariant vanishes, a neighbour stands in for the point, and one in another
 * direction shows what that costs. Returns the error of the sums that it leaves. */
static double try_neighbours(Born *born, Conditioning conditioning, double error) {
    for (int i = 0; i < DISPLACEMENT_COUNT && !meets_target(born, error); i++) {
        Correlations sums;
        double values[2], noise = 0;
        born->request.displacement = in_callers_frame(DISPLACEMENTS[i], conditioning);
        for (born->request.direction = 0; born->request.direction < 2; born->request.direction++) {
            Loss loss;
            sums = (Correlations){.gluon = born->sums.gluon, .with_colour = born->sums.with_colour};
            if (!correlate(born, PRECISION_LEVELS - 1, &sums, &loss)) return error;
            values[born->request.direction] = sums.born;
            noise += loss.rounding + NOISE_FACTOR * sums.noise;
        }
        const double gap = NOISE_FACTOR * (relative_gap(values[0], values[1]) + DISPLACEMENTS[i]);
        if (noise + gap < error) born->sums = sums, error = noise + gap;
        if (noise < gap) break;
    }
    born->request.displacement = born->request.direction = 0;
    return error;
}

/* Null if the call needs more than it gives. */
static const BornEvaluator *quick_evaluator(Born *born, bool with_colour) {
    cutler_context *context = born->context;
    const ClosedEvaluator *closed = ready_closed_form(context, born->binding, &born->request);
    if (closed) return &closed->borns;
    if (context->isa < 0 || context->min_precision > 1 || born->request.basis_square) return NULL;
    const BornEvaluator *own = (*born->binding->evaluators)[context->isa][0]->one_born;
    if (!own || (with_colour && !own->has_colour_correlations)) return NULL;
    return ready_scratch(context, own->scratch_size(own->kernel), &born->request) ? own : NULL;
}

static NOT_INLINED bool settle_quickly(Born *born, bool with_colour) {
    const BornEvaluator *evaluator = quick_evaluator(born, with_colour);
    if (!evaluator) return false;
    double colour[CUTLER_MAX_LEGS][CUTLER_MAX_LEGS][MAX_LANES];
    for (int i = 0; with_colour && i < born->leg_count; i++)
        for (int j = 0; j < born->leg_count; j++) colour[i][j][0] = 0;
    BornSquares squares;
    Conditioning conditioning;
    squares.colour = with_colour ? colour : NULL;
    born->request.conditioning = &conditioning;
    evaluator->square(evaluator->kernel, &born->request, &born->point, 1, &squares);
    born->request.conditioning = NULL;
    born->precision = 1;
    born->error = squares.error[0] + born_rounding(born->binding, squares.born[0], conditioning, 0);
    born->sums.born = squares.born[0];
    for (int i = 0; with_colour && i < born->leg_count; i++)
        for (int j = 0; j < born->leg_count; j++) born->sums.colour[i][j] = colour[i][j][0];
    return isfinite(born->sums.born) && born->error <= born->context->accuracy;
}

int born_sum(Born *born, int gluon, bool with_colour) {
    if (gluon == NO_GLUON && settle_quickly(born, with_colour)) return CUTLER_OK;
    cutler_context *context = born->context;
    const int first = (int)context->min_precision / 2, last = (int)context->max_precision / 2;
    double witness = NAN;
    Loss loss = {0};
    born->error = INFINITY;
    for (int level = first; level <= last; level++) {
        born->precision = 1 << level;
        born->sums = (Correlations){.gluon = gluon, .with_colour = with_colour};
        if (!correlate(born, level, &born->sums, &loss)) return CUTLER_INVALID;
        if (born->sums.fault) return refuse(context, "%s", born->sums.fault);
        if (born->request.ward_leg) return level ? CUTLER_RESCUED : CUTLER_OK;
        if (level > first) loss.rounding = witnessed_rounding(loss.rounding, relative_gap(born->sums.born, witness));
        born->error = loss.rounding + NOISE_FACTOR * born->sums.noise;
        if (!isfinite(born->sums.born) || isnan(born->error)) born->error = INFINITY;
        if (meets_target(born, born->error)) return level ? CUTLER_RESCUED : CUTLER_OK;
        witness = born->sums.born;
    }
    const bool is_pole = !isfinite(born->sums.born) && !born->binding->entry.is_loop_induced;
    if (last == PRECISION_LEVELS - 1 && !is_pole) born->error = try_neighbours(born, loss.conditioning, born->error);
    if (meets_target(born, born->error)) return CUTLER_RESCUED;
    if (is_pole) return refuse(context, "the Born is singular at this point");
    refuse(context, "the estimated error, %.1e, misses the target of %.1e", born->error, context->accuracy);
    return CUTLER_UNSTABLE;
}
