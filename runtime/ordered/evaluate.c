/* One batch of an ordered gluon amplitude, with its accuracy estimate. SPDX-License-Identifier: MIT */
#include "ordered/gluons.h"

/* The two parts run one after the other, so they share their memory. */
static void take_for_cuts(const GluonKernel *kernel, Reduction *cut, Reduction *rational, Scratch *scratch) {
    Scratch other = *scratch;
    if (kernel->cuts) residues_take_scratch(cut, kernel->cuts, scratch);
    if (kernel->rational_cuts) residues_take_scratch(rational, kernel->rational_cuts, &other);
    if (scratch->used < other.used) *scratch = other;
}

/* Null if it only measures. */
static Gluons *take_for_legs(int n, Scratch *scratch) {
    Gluons *gluons = scratch_take(scratch, 1, sizeof(Gluons));
    Momentum *momenta = scratch_take(scratch, n * n, sizeof(Momentum));
    cplx(*fields)[SUBTREE_SIZE] = scratch_take(scratch, n * (n - 1), sizeof *fields);
    if (!gluons) return NULL;
    gluons->cut.momenta = gluons->rational.momenta = momenta;
    for (ptrdiff_t i = 0; i < n; i++) {
        gluons->legs[i] = gluons->legs[i + n] = &gluons->storage[i];
        gluons->storage[i].field = fields + i * (n - 1);
        gluons->storage[i].momenta = momenta + i * n;
    }
    return gluons;
}

static Gluons *take_scratch(const GluonKernel *kernel, Scratch *scratch) {
    Gluons *gluons = take_for_legs(kernel->leg_count, scratch);
    take_for_cuts(kernel, &gluons->cut, &gluons->rational, scratch);
    gluons->kernel = kernel;
    gluons->fault = NULL;
    gluons->cut.masses2[0] = gluons->rational.masses2[0] = c_zero();
    return gluons;
}

size_t gluons_scratch_size(const void *untyped) {
    const GluonKernel *kernel = untyped;
    Scratch scratch = {0};
    Reduction unplaced;
    take_for_legs(kernel->leg_count, &scratch);
    take_for_cuts(kernel, &unplaced, &unplaced, &scratch);
    return scratch.used;
}

/* How far the poles are from their known values. */
static real pole_mismatch(const Gluons *gluons, const Series *loop, cplx tree) {
    const int n = gluons->kernel->leg_count;
    cplx eps2 = c_zero(), eps1 = c_real(r_ratio(2, 3));
    if (!gluons->kernel->is_quark_loop) {
        real product = r_from(1), timelike = r_zero();
        for (int i = 0; i < n; i++) {
            const real s = gluons->legs[i]->momenta[1].square;
            product = r_mul(product, r_abs(s));
            timelike = r_add(timelike, r_only_if(r_is_positive(s), r_pi()));
        }
        const real logarithms = r_fnma(r_from(n), r_log(gluons->cut.mu2), r_log(product));
        eps2 = c_from(-n, 0);
        eps1 = c_make(r_add(logarithms, r_ratio(-11, 3)), r_neg(timelike));
    }
    return r_add(c_size(c_fnma(eps2, tree, loop->eps2)), c_size(c_fnma(eps1, tree, loop->eps1)));
}

void gluons_evaluate(const void *untyped, const Request *request, const Point *points, int count, Outcome *outcomes) {
    const GluonKernel *kernel = untyped;
    Gluons *gluons = take_scratch(kernel, &(Scratch){request->scratch, 0});
    event_prepare(&gluons->event, kernel->leg_count, request, points, count);
    const real to_gev = event_unit_power(&gluons->event, kernel->leg_count - 4);
    const real loop_to_gev = r_scale(to_gev, kernel->is_quark_loop ? -1 : 1);
    const cplx tree = c_mul_real(gluons_currents(gluons), r_twice(to_gev));
    Series loop = {c_zero(), c_zero(), c_zero()};
    cplx rational = c_zero();
    real noise = r_zero(), mismatch = r_zero();
    int term_count = 0;

    if (kernel->cuts) {
        gluons->cut.mu2 = r_square(r_scale(gluons->event.unit, request->mu));
        reduction_clear(&gluons->cut);
        if (kernel->user_trees) user_trees_prepare(gluons);
        kernel->run_cuts(gluons);
        noise = r_mul(reduction_integrate(&gluons->cut, &loop), to_gev);
        loop = (Series){c_mul_real(loop.eps2, loop_to_gev), c_mul_real(loop.eps1, loop_to_gev),
                        c_mul_real(loop.finite, loop_to_gev)};
        mismatch = pole_mismatch(gluons, &loop, tree);
        if (request->terms)
            term_count = reduction_list_terms(&gluons->cut, &gluons->event, c_real(loop_to_gev), request);
    }
    if (kernel->rational_cuts) {
        /* By supersymmetry, only the loop's two scalar states have a rational part. */
        reduction_clear(&gluons->rational);
        gluons_scalar_loop(gluons);
        rational = c_mul_real(gluons->rational.rational.value, r_twice(loop_to_gev));
        noise = r_fma(gluons->rational.rational.noise, r_twice(to_gev), noise);
    }
    const cplx full = c_add(loop.finite, rational);
    for (int i = 0; i < count; i++) {
        outcomes[i] = (Outcome){.tree = event_complex(tree, i),
                                .eps2 = event_complex(loop.eps2, i),
                                .eps1 = event_complex(loop.eps1, i),
                                .cut = event_complex(loop.finite, i),
                                .rational = event_complex(rational, i),
                                .full = event_complex(full, i),
                                .noise = event_double(noise, i),
                                .pole_mismatch = event_double(mismatch, i),
                                .fault = gluons->fault,
                                .term_count = term_count};
    }
}
