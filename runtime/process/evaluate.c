/* One point of a process or of an ordered amplitude with quarks or masses. SPDX-License-Identifier: MIT */
#include "process/process.h"
#include "reduction/light_like.h"

#include <float.h>
#include <math.h>

/* The least that numerators in double cost. More shows in the poles. */
static const double NUMERATOR_ROUNDING = 16 * DBL_EPSILON;
/* Beside such numerators, a massive integral stays in double if it adds no more than this share of the Born. */
static const double RESUMED_TOLERANCE = 1e-11;

/* Keeps what sum_numerators leaves, rounded to doubles. */
static void keep_numerators(const Work *work, real exact_born) {
    const ProcessTable *table = work->table;
    const int colours = table->currents[table->born].colours;
    double *kept = work->kept;
    for (int v = 0; v < all_numerators_size(table) / LANES; v++) {
        v_store_doubles(kept, work->numerators[v].re), kept += LANES;
        if (!work->reduction.has_real_numerators) v_store_doubles(kept, work->numerators[v].im), kept += LANES;
    }
    for (int i = 0; i < colours * colours; i++) *kept++ = r_double(work->born_square[i]);
    *kept = r_double(exact_born);
}

/* In place of sum_numerators. Double-double has as many lanes as double. */
static real resume_numerators(const Work *work) {
    const ProcessTable *table = work->table;
    const int colours = table->currents[table->born].colours;
    const double *kept = work->kept;
    for (int v = 0; v < all_numerators_size(table) / LANES; v++) {
        work->numerators[v] = vc_real(v_load_doubles(kept)), kept += LANES;
        if (!work->reduction.has_real_numerators) work->numerators[v].im = v_load_doubles(kept), kept += LANES;
    }
    for (int i = 0; i < colours * colours; i++) work->born_square[i] = r_from(*kept++);
    return r_from(*kept);
}

static real reduce(Work *work, Series *loop, cplx *rational) {
    Reduction *reduction = &work->reduction;
    if (work->request->resumes) {
        reduction->numerator_rounding = DBL_EPSILON;
        reduction->tolerated_error =
            RESUMED_TOLERANCE * fabs(r_double(born_square_with(work, work->table->of_loop.born)));
    }
    real noise = reduce_numerators(reduction, loop);
    if (work->table->is_ordered) noise = r_add(noise, split_by_light_like_cuts(reduction, loop));
    *rational = c_add(reduction->rational.value, local_term(work, LOCAL_RATIONAL));
    add_mass_counterterms(work, loop, rational);
    return noise;
}

static void evaluate_induced(const void *kernel, const Request *request, const Point *point, Outcome *outcome) {
    Correlations square = {.gluon = -1};
    process_correlate(kernel, request, point, &square);
    *outcome = (Outcome){.tree = {square.born, 0}, .noise = square.noise};
}

void process_evaluate(const void *kernel, const Request *request, const Point *point, int count, Outcome *outcome) {
    (void)count;
    if (((const ProcessKernel *)kernel)->table->is_loop_induced) {
        evaluate_induced(kernel, request, point, outcome);
        return;
    }
    Work *work = work_begin(kernel, request, point, 1);
    const ProcessTable *table = work->table;
    const real exact_born = request->resumes ? resume_numerators(work) : sum_numerators(work);
    if (CUTLER_PRECISION == 1) keep_numerators(work, exact_born);
    Series loop;
    cplx rational, tree;
    const real noise = reduce(work, &loop, &rational);
    real factor, mismatch = r_zero();
    *outcome = (Outcome){0};
    /* The loop has two more vertices than the tree, and each vertex stands for g/sqrt(2). */
    if (table->is_ordered) {
        const real norm = r_sqrt(r_div(square_to_gev(&work->trees), r_from(1 << (table->leg_count - 2))));
        const real colour = work->trees.ratios[table->lists[table->exact.born]];
        tree = c_mul_real(work->trees.currents[table->currents[table->born].offset], r_mul(norm, colour));
        factor = r_half(norm);
        scale_series(&loop, factor);
        if (request->terms)
            outcome->term_count = reduction_list_terms(&work->reduction, &work->trees.event, c_real(factor), request);
    } else {
        const real born = born_square_with(work, table->of_loop.born);
        tree = c_real(born_in_gev(work, exact_born));
        if (request->is_polarised && r_is_zero(born))
            outcome->fault = "the Born vanishes for these helicities, so there is no ratio to it";
        factor = r_inv(r_twice(born));
        scale_series(&loop, factor);
        if (!request->ward_leg) mismatch = renormalise(work, born, &loop);
        /* The Coulomb phase is huge at a threshold, and must not set the scale that the poles are held to. */
        loop.eps2.im = loop.eps1.im = loop.finite.im = rational.im = r_zero();
    }
    outcome->tree = event_complex(tree, 0);
    outcome->eps2 = event_complex(loop.eps2, 0);
    outcome->eps1 = event_complex(loop.eps1, 0);
    outcome->cut = event_complex(loop.finite, 0);
    outcome->rational = event_complex(c_mul_real(rational, factor), 0);
    outcome->full = event_complex(c_fma_real(rational, factor, loop.finite), 0);
    outcome->noise = r_double(r_abs(r_mul(noise, factor)));
    if (request->resumes)
        outcome->noise +=
            NUMERATOR_ROUNDING * (fabs(outcome->eps2.re) + fabs(outcome->eps1.re) + fabs(outcome->full.re));
    outcome->pole_mismatch = r_double(mismatch);
}
