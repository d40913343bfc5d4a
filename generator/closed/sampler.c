#include "closed/sampler.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_INTERFERENCES = 200, MAX_SURVEYED_SITES = 6, SPARE_DRAWS = 2 };

/* Of the largest value at a site. Ten digits are left for the reduction's own cancellations. */
static const double ROUNDING = 1e-52;

double spread_number(int index) {
    static const double GOLDEN_ANGLE = 2.399963229728653;
    return round(cos(GOLDEN_ANGLE * (index + 0.3)) * 0x1p16) * 0x1p-16;
}

/* In units of 1/1024. */
static Site site_from(const Ansatz *ansatz, const double position[MAX_VARIABLES]) {
    static const double middle[MAX_VARIABLES] = {1024, -358, 31, 27, 22},
                        reach[MAX_VARIABLES] = {-256, -153, 22, 17, 12};
    Site site = {{0}};
    for (int i = 0; i < variable_count(ansatz); i++) site.at[i] = (middle[i] + reach[i] * position[i]) / 1024;
    return site;
}

Site site_at(const Ansatz *ansatz, const int index[MAX_VARIABLES]) {
    double position[MAX_VARIABLES];
    for (int i = 0; i < MAX_VARIABLES; i++) position[i] = index[i] < 0 ? 0 : spread_number(index[i]);
    return site_from(ansatz, position);
}

Site site_on_line(const Ansatz *ansatz, double position) {
    return site_from(ansatz, (double[MAX_VARIABLES]){position, position, position, position, position});
}

static void invariants_at(const Ansatz *ansatz, const Site *site, Sized invariants[INVARIANT_COUNT]) {
    memset(invariants, 0, INVARIANT_COUNT * sizeof *invariants);
    for (int i = 0; i < variable_count(ansatz); i++) invariants[ansatz->factors[i].a] = sized_from(r_from(site->at[i]));
    double u = -site->at[0] - site->at[1];
    for (int leg = 0; leg < CLOSED_LEGS; leg++) u += r_double(invariants[ansatz->leg_mass[leg]].value);
    invariants[CHANNEL_U] = sized_from(r_from(u));
}

/* In [1/2, 3/2), by SplitMix64. */
static double drawn(int draw, int which) {
    uint64_t z = ((uint64_t)draw << 20U | (uint64_t)which) * 0x9e3779b97f4a7c15U + 1;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return 0.5 + (double)((z ^ (z >> 31U)) >> 40U) * 0x1p-24;
}

/* A boson's mass inside is drawn like a coupling, whatever its mass as a leg. */
static ProbePoint drawn_point(const Form *form, const Site *site, const Sized *invariants, int draw,
                              Coupling *couplings) {
    const Products *products = &form->products;
    ProbePoint point = {site->at[0], site->at[1], .couplings = couplings, .coupling_of = products->coupling_of.items};
    for (int leg = 0; leg < CLOSED_LEGS; leg++)
        point.leg_mass2[leg] = r_double(invariants[form->ansatz.leg_mass[leg]].value);
    /* No fit could hold if the other masses mattered. */
    for (int mass = 1; mass < MASS_COUNT; mass++) point.mass2[mass][0] = drawn((int)(-0x1p20 * site->at[1]), mass);
    for (int i = 0; i < form->ansatz.mass_count; i++) point.mass2[form->ansatz.mass[i]][0] = site->at[2 + i];
    for (int i = 0; i < products->atoms.keys.count; i++) {
        const Atom atom = atom_at(products, i);
        if (atom.kind != ATOM_POLE) continue;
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

/* A site with several sets of couplings. */
typedef struct {
    int count;
    real *targets;  /* [target][draw] */
    cplx *products; /* [draw][product] */
} Draws;

static void draws_free(Draws *draws) {
    free(draws->targets);
    free(draws->products);
}

static bool take_draws(Sampler *sampler, const Site *site, int count, Draws *draws) {
    const Form *form = sampler->form;
    const size_t product_count = (size_t)form->products.products.keys.count;
    *draws = (Draws){count, allocate((size_t)count * (size_t)target_count(&form->ansatz), sizeof(real)),
                     allocate((size_t)count * product_count, sizeof(cplx))};
    Sized invariants[INVARIANT_COUNT];
    invariants_at(&form->ansatz, site, invariants);
    Coupling *couplings = allocate((size_t)form->products.coupling_of.count + 1, sizeof *couplings);
    Coupling *probed = allocate(PROBED_COUNTERTERMS + (size_t)form->ansatz.folds.count, sizeof *probed);
    bool done = (sampler->calls_left -= count) >= 0;
    for (int draw = 0; done && draw < count; draw++) {
        const ProbePoint point = drawn_point(form, site, invariants, draw, couplings);
        done = sampler->probe(&point, probed);
        fold_targets(&form->ansatz, probed, invariants, draws->targets + draw, count);
        evaluate_products(&form->products, &point, invariants, draws->products + (size_t)draw * product_count);
    }
    free(couplings);
    free(probed);
    return done;
}

/* Its value in each draw. */
static void evaluate_weight(const Form *form, const Weight *weight, const Draws *draws, real *row) {
    for (int draw = 0; draw < draws->count; draw++) {
        const cplx *products = draws->products + (ptrdiff_t)draw * form->products.products.keys.count;
        row[draw] = r_zero();
        for (const WeightTerm *term = weight->items; term < weight->items + weight->count; term++) {
            const Interference *part = &term->interference;
            const real value =
                sized_interference(products[part->left], products[part->right], part->is_imaginary).value;
            row[draw] = r_fma(value, r_ratio(term->share.numerator, term->share.denominator), row[draw]);
        }
    }
}

/* Fills [target][weight]. A weight that depends on the earlier ones gets zeros. */
static bool take_apart(Sampler *sampler, const Site *site, int spare_draws, real *values) {
    const Form *form = sampler->form;
    const int count = form->weights.count;
    Draws draws;
    bool done = take_draws(sampler, site, count + (form->products.atoms.keys.count ? spare_draws : 0), &draws);
    Span span = span_new(draws.count, count);
    real *row = allocate((size_t)draws.count, sizeof *row);
    int *weight_of = allocate((size_t)count, sizeof *weight_of);
    for (int i = 0; done && i < count; i++) {
        evaluate_weight(form, &form->weights.items[i], &draws, row);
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

/* One weight for each interference of a diagram with one of the Born. */
static void list_interferences(Form *form) {
    const Products *products = &form->products;
    for (int left = 0; left < products->products.keys.count; left++)
        for (int right = 0; right <= left && right < products->born_count; right++) {
            const bool is_real = left == right || (product_is_real(products, left) && product_is_real(products, right));
            for (int part = 0; part <= !is_real; part++) {
                Weight weight = {0};
                PUSH(weight, (WeightTerm){{left, right, part}, {1, 1}});
                PUSH(form->weights, weight);
            }
        }
}

/* Row i is what weight i multiplies, over all targets at the first sites. */
static Span span_of_weights(const real *values, int count, int length, real *rows) {
    Span span = span_new(length, count);
    for (int i = 0; i < count; i++) {
        real *row = rows + (ptrdiff_t)i * length;
        for (int k = 0; k < length; k++) row[k] = values[(ptrdiff_t)k * count + i];
        (void)span_add(&span, row);
    }
    return span;
}

static bool merge_weights(Form *form, const Span *span, const real *rows) {
    Weight *merged = allocate((size_t)span->rank + 1, sizeof *merged);
    real *shares = allocate((size_t)span->rank + 1, sizeof *shares);
    bool done = true;
    for (int i = 0; i < form->weights.count; i++) {
        WeightTerm term = form->weights.items[i].items[0];
        free(form->weights.items[i].items);
        done = done && span_holds(span, rows + (ptrdiff_t)i * span->length, shares);
        for (int j = 0; done && j < span->rank; j++) {
            done = recognise_ratio(shares[j], &term.share);
            if (done && term.share.numerator != 0) PUSH(merged[j], term);
        }
    }
    free(shares);
    free(form->weights.items);
    form->weights.items = merged;
    form->weights.count = form->weights.capacity = span->rank;
    return done && span->rank;
}

bool sampler_find_weights(Sampler *sampler) {
    Form *form = sampler->form;
    list_interferences(form);
    const int count = form->weights.count, targets = target_count(&form->ansatz);
    if (count == 1 || count > MAX_INTERFERENCES) return count == 1;
    const size_t size = (size_t)count * (size_t)targets;
    real *values = allocate(MAX_SURVEYED_SITES * size, sizeof *values);
    real *rows = allocate(MAX_SURVEYED_SITES * size, sizeof *rows);
    bool done = false;
    for (int sites = 1, rank = -1; sites <= MAX_SURVEYED_SITES; sites++) {
        const Site site = site_at(&form->ansatz, (int[]){sites, 3 * sites + 1, 5 * sites, 7 * sites, 11 * sites});
        if (!take_apart(sampler, &site, SPARE_DRAWS, values + (size_t)(sites - 1) * size)) break;
        Span span = span_of_weights(values, count, sites * targets, rows);
        const bool is_settled = span.rank == rank;
        rank = span.rank;
        if (is_settled) done = merge_weights(form, &span, rows);
        span_free(&span);
        if (is_settled) break;
    }
    free(values);
    free(rows);
    return done;
}

static const SiteValues *values_at(Sampler *sampler, const Site *site, int spare_draws) {
    const int number = intern(&sampler->sites, site, sizeof *site);
    if (number < sampler->known.count) return sampler->known.items[number];
    const Ansatz *ansatz = &sampler->form->ansatz;
    const int count = target_count(ansatz) * sampler->form->weights.count;
    SiteValues *found = allocate(1, sizeof *found + (size_t)count * sizeof(real));
    Sized invariants[INVARIANT_COUNT];
    invariants_at(ansatz, site, invariants);
    for (int i = 0; i < ansatz->factor_count; i++)
        found->factors[i] = factor_value(ansatz->factors[i], invariants, ansatz->leg_mass).value;
    const bool done = take_apart(sampler, site, spare_draws, found->values);
    for (int i = 0; i < count; i++) found->noise = fmax(found->noise, ROUNDING * modulus(found->values[i]));
    if (!done) free(found), found = NULL;
    PUSH(sampler->known, found);
    return found;
}

const SiteValues *sampler_values(Sampler *sampler, const Site *site) { return values_at(sampler, site, 0); }

const SiteValues *sampler_checked_values(Sampler *sampler, const Site *site) {
    return values_at(sampler, site, SPARE_DRAWS);
}

void sampler_free(Sampler *sampler) {
    for (int i = 0; i < sampler->known.count; i++) free(sampler->known.items[i]);
    free(sampler->known.items);
    interner_free(&sampler->sites);
}
