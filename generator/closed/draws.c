#include "closed/draws.h"

#include "closed/pair.h"
#include "support/machine.h"
#include "support/stream.h"
#include "support/threads.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_FLIGHT_DRAW = 1 << 19, MOST_SHARES = 16 };

typedef struct {
    Prober *prober;
    const Form *form;
    const Site *site;
    Sized invariants[INVARIANT_COUNT];
    int count;
    real *targets;  /* [target][draw] */
    cplx *products; /* [draw][product] */
    Sized (*harmonics)[PAIR_HARMONICS];
} Draws;

/* In [1/2, 3/2), with few digits. */
static double drawn(int draw, int which) {
    uint64_t state = (uint64_t)draw << 20U | (uint64_t)which;
    return 0.5 + (double)(stream_bits(&state) >> 40U) * 0x1p-24;
}

/* A boson's mass inside is drawn like a coupling, whatever its mass as a leg. */
static ProbePoint drawn_point(const Draws *draws, int draw, Coupling *couplings) {
    const Form *form = draws->form;
    const Site *site = draws->site;
    const int of_site = (int)(-0x1p20 * site->at[1]);
    const Products *products = &form->products;
    ProbePoint point = {site->at[0], site->at[1], .couplings = couplings, .coupling_of = products->coupling_of.items};
    for (int leg = 0; leg < CLOSED_LEGS; leg++)
        point.leg_mass2[leg] = r_double(draws->invariants[form->ansatz.leg_mass[leg]].value);
    memcpy(point.leg, form->ansatz.leg, sizeof point.leg);
    for (int i = 0; i < 3; i++)
        point.lepton_flight[i] = drawn(draws->prober->turns_pair ? draw : of_site, FIRST_FLIGHT_DRAW + i) - 1;
    /* No fit could hold if the other masses mattered. */
    for (int mass = 1; mass < MASS_COUNT; mass++) point.mass2[mass][0] = drawn(of_site, mass);
    for (int i = 0; i < form->ansatz.mass_count; i++) point.mass2[form->ansatz.mass[i]][0] = site->at[2 + i];
    for (int i = 0; i < products->atoms.keys.count; i++) {
        const Atom atom = atom_at(products, i);
        if (atom.kind != ATOM_POLE || !atom.index) continue;
        point.mass2[atom.index][0] = 1 + drawn(draw, 2 * atom.index);
        point.mass2[atom.index][1] = products->complex_masses >> atom.index & 1U ? -drawn(draw, 2 * atom.index + 1) : 0;
    }
    for (int i = 0; i < products->coupling_of.count; i++)
        couplings[i] = (Coupling){{drawn(draw, 2 * (MASS_COUNT + i))},
                                  {products->is_real.items[i] ? 0 : drawn(draw, 2 * (MASS_COUNT + i) + 1) - 1}};
    return point;
}

static void evaluate_products(const Products *products, const ProbePoint *point, const Sized *invariants,
                              cplx *values) {
    for (int i = 0; i < products->products.keys.count; i++) {
        const Product *product = product_at(products, i);
        values[i] = c_from(1, 0);
        for (int k = 0; k < product->count; k++) {
            const Atom atom = atom_at(products, product->atom[k]);
            values[i] = c_mul(values[i],
                              atom.kind == ATOM_COUPLING
                                  ? c_from(point->couplings[atom.index].re[0], point->couplings[atom.index].im[0])
                                  : propagator_atom(atom, invariants,
                                                    c_from(point->mass2[atom.index][0], point->mass2[atom.index][1])));
        }
    }
}

static bool is_always_real(const Integral *integral) { return integral->line_count == 2 && !integral->invariant[0]; }

/* Adds to targets that stand `stride` apart. */
static void fold_targets(const Ansatz *ansatz, const Coupling *probed, const Sized *invariants, real *targets,
                         ptrdiff_t stride) {
    for (int i = 0; i < TARGET_INTEGRALS; i++) targets[i * stride] = r_from_parts(probed[i].re);
    for (int i = 0; i < ansatz->folds.count; i++) {
        const Fold fold = ansatz->folds.items[i];
        if (fold.integral < 0) continue;
        cplx value =
            c_make(r_from_parts(probed[PROBED_COUNTERTERMS + i].re), r_from_parts(probed[PROBED_COUNTERTERMS + i].im));
        if (fold.scale) value = c_mul_real(value, invariants[fold.scale].value);
        real *part = &targets[(TARGET_INTEGRALS + 2 * fold.integral) * stride],
             *rational = &targets[TARGET_RATIONAL * stride];
        part[0] = r_add(part[0], value.re);
        if (!is_always_real(&ansatz->integrals.items[fold.integral])) part[stride] = r_add(part[stride], value.im);
        *rational = r_add(*rational, r_scale(value.re, fold.constant));
    }
}

/* Every `stride`-th draw from the first. */
typedef struct {
    const Draws *draws;
    int first, stride;
    bool done;
} Share;

static void *take_share(void *item) {
    Share *share = item;
    const Draws *draws = share->draws;
    const Form *form = draws->form;
    Coupling *couplings = allocate((size_t)form->products.coupling_of.count + 1, sizeof *couplings);
    Coupling *probed = allocate(PROBED_COUNTERTERMS + (size_t)form->ansatz.folds.count, sizeof *probed);
    for (int draw = share->first; share->done && draw < draws->count; draw += share->stride) {
        const ProbePoint point = drawn_point(draws, draw, couplings);
        share->done = draws->prober->probe(&point, probed);
        fold_targets(&form->ansatz, probed, draws->invariants, draws->targets + draw, draws->count);
        evaluate_products(&form->products, &point, draws->invariants,
                          draws->products + (ptrdiff_t)draw * form->products.products.keys.count);
        real direction[PAIR_AXES];
        for (int i = 0; i < PAIR_AXES; i++) direction[i] = r_from_parts(probed[PROBED_DIRECTION + i].re);
        pair_harmonics(direction, r_zero(), draws->harmonics[draw]);
    }
    free(couplings);
    free(probed);
    return NULL;
}

static bool take_draws(Draws *draws) {
    const Form *form = draws->form;
    const size_t count = (size_t)draws->count;
    draws->targets = allocate(count * (size_t)target_count(&form->ansatz), sizeof(real));
    draws->products = allocate(count * (size_t)form->products.products.keys.count, sizeof(cplx));
    draws->harmonics = allocate(count, sizeof *draws->harmonics);
    invariants_at(&form->ansatz, draws->site, draws->invariants);
    if ((draws->prober->calls_left -= draws->count) < 0) return false;
    Share shares[MOST_SHARES];
    const int stride = (int)fmin(fmin(usable_cores(), MOST_SHARES), draws->count);
    for (int i = 0; i < stride; i++) shares[i] = (Share){draws, i, stride, true};
    run_in_threads(take_share, shares, stride, sizeof *shares);
    bool done = true;
    for (int i = 0; i < stride; i++) done = done && shares[i].done;
    return done;
}

static void draws_free(Draws *draws) {
    free(draws->targets);
    free(draws->products);
    free(draws->harmonics);
}

/* Its value in each draw. */
static void evaluate_weight(const Weight *weight, const Draws *draws, real *row) {
    for (int draw = 0; draw < draws->count; draw++) row[draw] = r_zero();
    for (const WeightTerm *term = weight->items; term < weight->items + weight->count; term++) {
        const Interference *part = &term->interference;
        const real share = r_ratio(term->share.numerator, term->share.denominator);
        for (int draw = 0; draw < draws->count; draw++) {
            const cplx *products = draws->products + (ptrdiff_t)draw * draws->form->products.products.keys.count;
            const real value =
                sized_interference(products[part->left], products[part->right], part->is_imaginary).value;
            row[draw] = r_fma(r_mul(value, draws->harmonics[draw][term->harmonic].value), share, row[draw]);
        }
    }
}

bool take_apart(Prober *prober, const Form *form, const Site *site, int spare_draws, real *values) {
    const int count = form->weights.count;
    Draws draws = {prober, form, site, .count = count + (form->products.atoms.keys.count ? spare_draws : 0)};
    bool done = take_draws(&draws);
    Span span = span_new(draws.count, count);
    real *row = allocate((size_t)draws.count, sizeof *row);
    int *weight_of = allocate((size_t)count, sizeof *weight_of);
    for (int i = 0; done && i < count; i++) {
        evaluate_weight(&form->weights.items[i], &draws, row);
        if (span_add(&span, row)) weight_of[span.rank - 1] = i;
    }
    for (int target = 0; done && target < target_count(&form->ansatz); target++) {
        done = span_holds(&span, draws.targets + (ptrdiff_t)target * draws.count, row);
        for (int i = 0; i < span.rank; i++) values[target * count + weight_of[i]] = row[i];
    }
    free(weight_of);
    free(row);
    span_free(&span);
    draws_free(&draws);
    return done;
}
