/* A process's virtual correction or squared loop in double precision, with a point in each lane.
 * SPDX-License-Identifier: MIT */
#include "process/process.h"

static void square_loop(Work *work, int count, Outcome *outcomes) {
    induced_begin(work);
    sum_borns(work);
    const real square = born_in_gev(work, born_square_with(work, work->table->exact.born)), noise = induced_noise(work);
    for (int lane = 0; lane < count; lane++)
        outcomes[lane] = (Outcome){.tree = {event_double(square, lane), 0}, .noise = event_double(noise, lane)};
}

void process_virtuals(const void *kernel, const Request *request, const Point *points, const double *mu, int count,
                      Outcome *outcomes) {
    Work *work = work_begin(kernel, request, points, count);
    Reduction *reduction = &work->reduction;
    reduction->event_count = count;
    if (work->table->is_loop_induced) {
        square_loop(work, count, outcomes);
        return;
    }
    reduction->mu2 = r_square(r_mul(work->trees.event.unit, lanes_from(mu, count)));
    const real tree = born_in_gev(work, sum_numerators(work));
    Series loop;
    const real noise = reduce_numerators(reduction, &loop);
    cplx rational = c_add(reduction->rational.value, local_term(work, LOCAL_RATIONAL));
    add_mass_counterterms(work, &loop, &rational);
    const real born = born_square_with(work, work->table->of_loop.born), factor = r_inv(r_twice(born));
    scale_series(&loop, factor);
    const real mismatch = renormalise(work, born, &loop), finite = r_fma(rational.re, factor, loop.finite.re);
    for (int lane = 0; lane < count; lane++)
        outcomes[lane] = (Outcome){.tree = {event_double(tree, lane), 0},
                                   .eps2 = {event_double(loop.eps2.re, lane), 0},
                                   .eps1 = {event_double(loop.eps1.re, lane), 0},
                                   .full = {event_double(finite, lane), 0},
                                   .noise = event_double(r_abs(r_mul(noise, factor)), lane),
                                   .pole_mismatch = event_double(mismatch, lane)};
}
